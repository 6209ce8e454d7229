import { expect, test } from 'vitest';
import { chartPhoto, degreesApart, directionOfColour } from '../support/chart';
import { capture, expectChart } from '../support/pixels';
import { frames } from '../support/spy';
import { browserSuite } from '../support/suite';
import { button, serveTour, twoRooms } from '../support/tours';
import { onViewer, viewOf } from '../support/viewer';

const suite = browserSuite();
const show = (options) => suite.open({ src: suite.server.url(chartPhoto()), ui: 'none', pitch: 20 }, options);
const seenAt = async (page, x, y) => directionOfColour((await capture(page)).pixel(x, y));

test('the picture stays under a dragging pointer, and under the wheel', async () => {
  const page = await show();
  const grabbed = await seenAt(page, 100, 100);
  await page.mouse.move(100, 100);
  await page.mouse.down();
  await page.mouse.move(380, 250, { steps: 6 });
  await expect.poll(async () => degreesApart(await seenAt(page, 380, 250), grabbed)).toBeLessThan(1);
  await page.mouse.wheel(0, -400);
  await expect.poll(async () => (await viewOf(page)).fov).toBeLessThan(50);
  await expect.poll(async () => degreesApart(await seenAt(page, 380, 250), grabbed)).toBeLessThan(1);
});

test.for([
  ['no-preference', true],
  ['reduce', false],
])('a fling with motion set to %s coasts: %s', async ([reducedMotion, coasts]) => {
  const page = await show({ reducedMotion });
  const session = await page.context().newCDPSession(page);
  const start = Date.now() / 1000;
  const send = (type, step) =>
    session.send('Input.dispatchMouseEvent', {
      type,
      x: 400 - 20 * step,
      y: 180,
      button: 'left',
      buttons: 1,
      clickCount: 1,
      timestamp: start + step / 60,
    });
  await send('mousePressed', 0);
  for (let step = 1; step <= 6; step++) await send('mouseMoved', step);
  const released = (await viewOf(page)).yaw;
  await send('mouseReleased', 6);
  if (coasts) await expect.poll(async () => (await viewOf(page)).yaw).toBeGreaterThan(released + 15);
  else expect((await frames(page, 10).then(() => viewOf(page))).yaw).toBe(released);
});

test('two fingers zoom', async () => {
  const page = await show({ hasTouch: true });
  const session = await page.context().newCDPSession(page);
  const touch = (type, spread) =>
    session.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: [-1, 1].map((side) => ({ x: 240 + side * spread, y: 180 })),
    });
  await touch('touchStart', 50);
  for (const spread of [70, 100]) await touch('touchMove', spread);
  await expect.poll(async () => (await viewOf(page)).fov).toBeCloseTo(38.6, 0);
  await expectChart(page, { pitch: 20, fov: 38.6 });
});

test('keys turn, zoom, fill the screen and show the statistics', async () => {
  const page = await show();
  for (const key of ['ArrowRight', 'ArrowUp', '+', 'f', 'i']) await page.keyboard.press(key);
  const { yaw, pitch, fov } = await viewOf(page);
  expect([yaw > 0, pitch > 20, fov < 70]).toEqual([true, true, true]);
  await expect.poll(() => onViewer(page, (viewer) => document.fullscreenElement === viewer)).toBe(true);
  await expect
    .poll(() => page.getByLabel('Statistics').textContent())
    .toMatch(/Draw calls: 1\n.*Texture memory: 2\.0 MiB\nTiles pending: 0/s);
  await page.keyboard.press('i');
  await page.getByLabel('Statistics').waitFor({ state: 'detached' });
});

test('a gamepad looks round past its dead zone, zooms, selects and goes back', async () => {
  const page = await suite.open({ src: serveTour(suite.server, twoRooms(suite.server)), yaw: 14 });
  await page.evaluate(`
    window.pad = { connected: true, mapping: 'standard', axes: [0.15, 0.1, 0, 0], buttons: Array.from({ length: 17 }, () => ({ pressed: false, value: 0 })) };
    window.polls = 0;
    navigator.getGamepads = () => (polls++, [null, pad]);
    dispatchEvent(new Event('gamepadconnected'));`);
  const hold = async (index, value) => {
    await page.evaluate(`pad.buttons[${index}] = { pressed: ${value > 0}, value: ${value} }`);
    await frames(page, 3);
  };
  await expect.poll(() => page.evaluate('polls')).toBeGreaterThan(5);
  expect((await viewOf(page)).yaw).toBe(14);

  await hold(0, 1);
  await button(page, 'Indoors').waitFor();
  await hold(0, 0);
  await hold(1, 1);
  await button(page, 'To the yard').waitFor();
  await hold(7, 1);
  await page.evaluate('pad.axes[1] = -1');
  await expect.poll(async () => (await viewOf(page)).pitch).toBeGreaterThan(5);
  expect((await viewOf(page)).fov).toBeLessThan(70);
});
