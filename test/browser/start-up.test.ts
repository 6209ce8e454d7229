import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { appears, ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { servePartly } from '../support/serve-partly';
import { browserSuite } from '../support/suite';
import { onViewer } from '../support/viewer';

const suite = browserSuite();

/** Long timers never fire, so every picture counts as quick however busy the machine is. */
const PATIENT = `{
  const start = setTimeout;
  window.setTimeout = (run, wait, ...rest) => (wait >= 500 ? 0 : start(run, wait, ...rest));
}`;
const NOTE_LISTENERS = `{
  const add = addEventListener;
  window.listened = [];
  window.addEventListener = (type, ...rest) => listened.push(type) && add(type, ...rest);
}`;
const NO_FRAMES = 'window.requestAnimationFrame = () => 1';

const devicesAskedFor = (page) =>
  page.evaluate('[...new Set(listened)].filter((type) => /gamepad|deviceorientation/.test(type)).sort()');
const isShown = (page) => onViewer(page, ({ viewer }) => Boolean(viewer?.visit.shown.value));

async function visit(src, ...scripts) {
  const page = await suite.newPage();
  for (const script of scripts) await page.addInitScript(script);
  await page.goto(suite.server.link({ src }));
  return page;
}

test('controls, sensors and gamepads wait for a quick first picture, and are there once it is ready', async () => {
  const serving = servePartly(suite.server, '/quick.png', readFileSync(chartPhoto()));
  const page = await visit('/quick.png', PATIENT, NOTE_LISTENERS);
  await expect.poll(() => onViewer(page, ({ viewer }) => viewer?.visit.progress.value ?? 0)).toBeGreaterThan(0);
  expect(await page.getByRole('button').count()).toBe(0);
  expect(await devicesAskedFor(page)).toEqual([]);
  (await serving).end();
  await ready(page);
  expect(await page.getByRole('button', { name: 'More' }).count()).toBe(1);
  expect(await devicesAskedFor(page)).toEqual(['deviceorientation', 'gamepadconnected']);
});

test('a slow first picture gets the controls and a meter before it', async () => {
  void servePartly(suite.server, '/slow.png', readFileSync(chartPhoto()));
  const page = await visit('/slow.png');
  await appears(page.getByRole('progressbar'));
  expect(await page.getByRole('button', { name: 'Library' }).count()).toBe(1);
  expect(await isShown(page)).toBe(false);
});

test('a failure is told without waiting', async () => {
  const page = await visit('/missing.jpg', PATIENT);
  await appears(page.getByRole('alert'));
  expect(await page.getByRole('alert').textContent()).toContain('missing.jpg');
});

test('a first picture’s tiles wait for no frame, but it is ready only once one has drawn them', async () => {
  const page = await visit(suite.server.url(chartPhoto('large.jpg', { width: 4096 })), NO_FRAMES);
  const tiles = () =>
    onViewer(page, ({ viewer }) => {
      const panorama = viewer?.visit.shown.value?.panorama.value;
      return { areSharp: panorama?.object.children.length > 1, pending: panorama?.pendingTiles };
    });
  await expect.poll(tiles).toEqual({ areSharp: true, pending: 0 });
  expect(await onViewer(page, (viewer) => viewer.state)).toBe('loading');
});

test('a video gets ready, with its bar, in a page that has no frames', async () => {
  const page = await visit(suite.server.url(chartVideo()), NO_FRAMES);
  await expect.poll(() => onViewer(page, (viewer) => viewer.state)).toBe('ready');
  expect(await page.getByRole('button', { name: /^(Play|Pause)$/ }).count()).toBe(1);
});
