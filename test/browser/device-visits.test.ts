import { expect, test } from 'vitest';
import { androidPhone } from '../support/devices/android-phone';
import { androidXr } from '../support/devices/android-xr';
import { iphone } from '../support/devices/iphone';
import { audible, outing, RECORD_PLAYERS } from '../support/devices/outing';
import { visitOn } from '../support/devices/profile';
import { quest } from '../support/devices/quest';
import { visionPro } from '../support/devices/vision-pro';
import { panelTexts } from '../support/headset';
import { expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { browserSuite } from '../support/suite';
import { button } from '../support/tours';
import { sceneOf, timeOf, viewOf } from '../support/viewer';

const suite = browserSuite();

test.for([quest, visionPro, androidXr, iphone, androidPhone])('a whole visit on $name', async (device) => {
  const page = await visitOn(suite, device, outing(suite.server), RECORD_PLAYERS);
  const texts = () => expect.poll(() => panelTexts(page));
  await device.expectPicture(page, { yaw: 0 });

  await device.select(page, { yaw: -20, pitch: 0 });
  await texts().toContain('Dug in');
  await device.choose(page, 'Close');
  await texts().not.toContain('Dug in');

  await device.select(page, { yaw: 20, pitch: 0 });
  await expect.poll(() => audible(page)).toEqual(['audio', 'video']);
  await device.expectPicture(page, { yaw: 130 }, { tolerance: VIDEO_TOLERANCE });
  if (device.isPhone) expect(await page.evaluate('wakeLocks')).toBe(1);

  await device.callMenu(page);
  await device.choose(page, 'Pause');
  await expect.poll(() => audible(page)).toEqual(['audio']);
  await device.choose(page, 'Seek', 0.8);
  await expect.poll(async () => Math.abs((await timeOf(page)) - 48)).toBeLessThan(3);
  await device.choose(page, 'Back');
  await expect.poll(() => sceneOf(page)).toBe('hall');
  expect(await page.evaluate('viewer().visit.trail.value')).toEqual([]);

  await device.callMenu(page);
  await device.choose(page, 'Exit VR');
  await button(page, 'More').waitFor();
  await expectChart(page, await viewOf(page), {
    probes: [
      [0.05, 0.4],
      [0.95, 0.4],
    ],
  });
  expect([await audible(page), await page.evaluate('wakeLocks')]).toEqual([[], 0]);
});
