import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error('Chromium was not found. Install it, or set CHROMIUM to its path.');
  return found;
}

const launchOptions = ({ compositesOnGpu = false } = {}) => ({
  executablePath: findChromium(),
  args: [
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
    // Compositing the page through software GL as well doubles the cost of a frame, but keeps it off the main thread.
    ...(compositesOnGpu ? [] : ['--disable-gpu-compositing']),
    '--disable-quic',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  ],
});

export const launchBrowser = (options?) => chromium.launch(launchOptions(options));

/** A browser whose storage lasts in `profile` from one launch to the next. */
export const launchWithProfile = (profile, options = {}) =>
  chromium.launchPersistentContext(profile, { ...launchOptions(), ...options });

/** Waits until the viewer has stopped loading, and gives its `state`. */
export async function settled(page) {
  const viewer = page.locator('vantage-viewer[state=ready], vantage-viewer[state=error]').first();
  await viewer.waitFor({ state: 'attached', timeout: 60_000 });
  return viewer.getAttribute('state');
}

/** Waits for a picture, and fails with the app's own message if there is none. */
export async function ready(page) {
  if ((await settled(page)) === 'error') throw new Error((await page.getByRole('alert').allTextContents()).join(' '));
}
