import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect } from 'vitest';
import { appears, launchWithProfile, ready } from './browser';
import { scratchFolder } from './files';
import { startServer } from './server';

/** Devices whose storage and service worker outlast a restart, each with a server that can be stopped. */
export function deviceSuite() {
  const scratch = scratchFolder();
  const running = [];
  const errors = [];
  afterEach(async () => {
    await Promise.all(running.splice(0).map((stop) => stop()));
    expect(errors.splice(0)).toEqual([]);
  });

  return async function newDevice({ viewport = { width: 700, height: 400 }, folders = {}, isWhole = false } = {}) {
    const profile = mkdtempSync(join(scratch, 'profile-'));
    const device = {
      server: await startServer({ folders }),
      context: undefined,
      async restart() {
        await device.context?.close();
        device.context = await launchWithProfile(profile, { viewport, isWhole });
        device.context.on('weberror', (event) => errors.push(event.error().stack));
      },
      /** A new tab at the app's address. With `src`, or none, it waits for the picture. */
      async open(parameters = {}, before?) {
        const page = await device.context.newPage();
        await before?.(page);
        await page.goto(device.server.link(parameters));
        if (!('library' in parameters || 'edit' in parameters)) await ready(page);
        return page;
      },
    };
    running.push(() => Promise.all([device.context?.close(), device.server.stop()]));
    await device.restart();
    return device;
  };
}

export const isAvailable = (page) => appears(page.getByText('Available offline'));

export async function saveOffline(page) {
  await page.getByRole('button', { name: 'Save offline' }).click();
  await isAvailable(page);
}

export const workerIsReady = (page) => page.waitForFunction('navigator.serviceWorker.controller !== null');
