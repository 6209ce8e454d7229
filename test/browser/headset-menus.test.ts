import { expect, test } from 'vitest';
import { chartPhoto } from '../support/chart';
import {
  aim,
  aimAtItem,
  callMenu,
  chooseItem,
  expectEyes,
  eyeOf,
  flickStick,
  isInVr,
  panelTexts,
  press,
  setButton,
  skipSeconds,
} from '../support/headset';
import { headsetVisits } from '../support/headset-visits';
import { hlsMaster } from '../support/hls';
import { capture } from '../support/pixels';
import { browserSuite } from '../support/suite';
import { onViewer, sceneOf, timeOf, viewOf } from '../support/viewer';

const suite = browserSuite();
const { visit, rooms } = headsetVisits(suite);

test('texts, loading and errors show inside the session', async () => {
  const held = [];
  suite.server.routes.set('/stuck.jpg', (_, response) => held.push(response));
  const text = `${'井戸は一六二〇年に掘られた。'.repeat(60)}終`;
  const hotspots = [
    { label: 'Well', yaw: -20, text },
    { label: 'On', yaw: 20, to: 'yard' },
  ];
  const page = await rooms({ hall: { hotspots }, yard: { src: '/stuck.jpg' } });
  await aim(page, -20);
  await press(page);
  await expect.poll(() => panelTexts(page)).toContain('井戸は');
  expect(Math.max(...eyeOf(await capture(page), 'right').at(0.5 - 0.195, 0.55))).toBeLessThan(70);
  // How many pages it fills depends on the machine's fonts.
  do await chooseItem(page, 'Next');
  while (!(await panelTexts(page)).includes('終'));
  await chooseItem(page, 'Close');

  await aim(page, 20);
  await press(page);
  await expect.poll(() => panelTexts(page)).toContain('Loading The yard');
  for (const response of held) response.writeHead(404).end();
  await expect.poll(() => panelTexts(page)).toMatch(/stuck\.jpg.*not found.*Try again/);
});

test('the menu has scenes, back, recentre and exit, with targets of 3°, and goes when idle', async () => {
  const thumbnail = suite.server.url(chartPhoto('small.jpg', { width: 128 }));
  const page = await rooms({ hall: { thumbnail }, yard: { thumbnail } });
  await callMenu(page);
  await chooseItem(page, 'Scenes', 'The yard');
  await expect.poll(() => sceneOf(page)).toBe('yard');
  await callMenu(page);
  await chooseItem(page, 'Back');
  await expect.poll(() => sceneOf(page)).toBe('hall');

  await flickStick(page, 1, 0);
  await flickStick(page, 1, 0);
  expect((await viewOf(page)).yaw).toBeCloseTo(60, 1);
  await press(page, 'b-button');
  await chooseItem(page, 'Recentre');
  await aim(page, 0, -89);
  await expectEyes(page, { yaw: 0 });

  await callMenu(page);
  await chooseItem(page, 'Picture');
  const leastDegrees = await page.evaluate(`{
    const panel = mainPanel();
    const { width, height } = panel.material.map.image;
    const at = (x, y) => panel.localToWorld(panel.position.clone().set(x / width - 0.5, 0.5 - y / height, 0)).sub(viewer().stage.world.position);
    const spans = panel.cells.filter(({ item }) => item.label).flatMap(({ x, y, width, height }) => [at(x, y).angleTo(at(x + width, y)), at(x, y).angleTo(at(x, y + height))]);
    Math.min(...spans) * 180 / Math.PI;
  }`);
  expect(leastDegrees).toBeGreaterThan(3);
  await aim(page, 0, 80);
  await skipSeconds(page, 8);
  await expect.poll(() => page.evaluate('mainPanel().visible')).toBe(false);
  await callMenu(page);
  await chooseItem(page, 'Exit VR');
  expect(await isInVr(page)).toBe(false);
});

test('a menu flattens a stereo picture, and corrects the order of its eyes', async () => {
  const page = await visit({
    src: suite.server.url(chartPhoto('pair.png', { stereo: 'right-left' })),
    stereo: 'left-right',
    projection: 'equirect',
  });
  await callMenu(page);
  await chooseItem(page, 'Picture', 'Swap eyes');
  const beside = [
    [0.1, 0.3],
    [0.9, 0.2],
  ];
  await expectEyes(page, { yaw: 0 }, { probes: beside });
  await press(page, 'squeeze');
  await expectEyes(page, { yaw: 0 }, { probes: beside, stereo: true });
});

test('the player works by ray, stick and button, and taking the headset off pauses', async () => {
  const page = await visit({ src: suite.server.url(hlsMaster({ seconds: 40, subtitles: ['en'] })) });
  const isPaused = () => onViewer(page, (viewer) => viewer.paused);
  await press(page, 'a-button');
  expect(await isPaused()).toBe(true);
  await callMenu(page);
  await aimAtItem(page, 'Seek', 0.1);
  await setButton(page, 'trigger', 1);
  await aimAtItem(page, 'Seek', 0.51);
  await setButton(page, 'trigger', 0);
  expect(await timeOf(page)).toBeCloseTo(20.4, 0);
  await flickStick(page, 0, -1);
  expect(await timeOf(page)).toBeCloseTo(30.4, 0);

  await chooseItem(page, 'Volume');
  expect(await page.evaluate('viewer().visit.playback.value.video.volume')).toBeCloseTo(0.5);
  await chooseItem(page, 'Playback', 'Quality', '256 × 128', 'Captions', 'English');
  await expect.poll(() => panelTexts(page)).toContain('en 30');
  await expect.poll(() => page.evaluate('viewer().visit.playback.value.video.videoWidth')).toBe(256);
  await chooseItem(page, 'Menu', 'Play');
  expect(await isPaused()).toBe(false);
  await page.evaluate('device.updateVisibilityState("hidden")');
  await expect.poll(isPaused).toBe(true);
});
