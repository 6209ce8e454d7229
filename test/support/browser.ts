import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { onPath } from './files';

const WHOLE = ['chromium', 'chromium-browser', 'google-chrome'];
/** The same engine without the browser's own windows, which take a third of a test's time. */
const SHELL = 'chromium-headless-shell';

/** Mesa's software GL takes a fraction of SwiftShader's time over a heavy shader. */
const hasMesa = existsSync('/usr/share/glvnd/egl_vendor.d/50_mesa.json');
const MESA = ['--use-gl=angle', '--use-angle=gles-egl', '--enable-gpu', '--ignore-gpu-blocklist'];

const LOOK_AGAIN_MS = 250;

function findChromium(names) {
  const found = process.env.CHROMIUM ?? onPath(...names);
  if (!found) throw new Error('Chromium was not found. Install it, or set CHROMIUM to its path.');
  return found;
}

export function launchOptions({ isWhole = false, compositesOnGpu = false, prefersMesa = false }) {
  const onMesa = prefersMesa && hasMesa;
  return {
    executablePath: findChromium(isWhole ? WHOLE : [SHELL, ...WHOLE]),
    args: [
      ...(onMesa ? MESA : ['--use-angle=swiftshader']),
      '--enable-unsafe-swiftshader',
      // Compositing the page through software GL as well doubles the cost of a frame, but keeps it off the main thread.
      ...(compositesOnGpu ? [] : ['--disable-gpu-compositing']),
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
    env: onMesa ? { ...process.env, EGL_PLATFORM: 'surfaceless', LIBGL_ALWAYS_SOFTWARE: '1' } : undefined,
  };
}

/** Only a browser that `isWhole` has sensors, and can say whether an app is installable. */
export const launchBrowser = (options = {}) => chromium.launch(launchOptions(options));

/** A browser whose storage lasts in `profile` from one launch to the next. */
export const launchWithProfile = (profile, { viewport, ...options } = {}) =>
  chromium.launchPersistentContext(profile, { ...launchOptions(options), viewport });

/** As `locator.waitFor`, which soon looks only twice a second: so each wait is kept short and begun again. */
export async function appears(locator, state = 'visible') {
  for (const deadline = Date.now() + 60_000; ; ) {
    try {
      return await locator.waitFor({ state, timeout: LOOK_AGAIN_MS });
    } catch (error) {
      if (error.name !== 'TimeoutError' || Date.now() > deadline) throw error;
    }
  }
}

/** Waits until the viewer has stopped loading, and gives its `state`. */
export async function settled(page) {
  const viewer = page.locator('vantage-viewer[state=ready], vantage-viewer[state=error]').first();
  await appears(viewer, 'attached');
  return viewer.getAttribute('state');
}

/** Waits for a picture, and fails with the app's own message if there is none. */
export async function ready(page) {
  if ((await settled(page)) === 'error') throw new Error((await page.getByRole('alert').allTextContents()).join(' '));
}
