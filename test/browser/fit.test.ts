import { expect, test } from 'vitest';
import { chartPhoto, chartVideo, degreesApart, directionOfColour } from '../support/chart';
import { visitOn } from '../support/devices/profile';
import { quest } from '../support/devices/quest';
import {
  aim,
  callMenu,
  captureEyes,
  chooseItem,
  enterVr,
  expectEyes,
  eyeOf,
  leaveVr,
  panelTexts,
  press,
  setDial,
  turnHead,
} from '../support/headset';
import { headsetVisits } from '../support/headset-visits';
import { expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { browserSuite } from '../support/suite';
import { sceneOf, setAttributes, viewOf } from '../support/viewer';

const suite = browserSuite({ prefersMesa: true });
const { visit, rooms } = headsetVisits(suite);

async function openFit(page) {
  await callMenu(page);
  await chooseItem(page, 'Fit');
}

const closeMenu = (page) => press(page, 'b-button');

/** Each eye's direction at a point of its picture. */
async function seenAt(page, x, y) {
  const shot = await captureEyes(page);
  return ['left', 'right'].map((eye) => directionOfColour(eyeOf(shot, eye).at(x, y), { negative: eye === 'right' }));
}

test('a user who lies down tilts and zooms the picture, whose hotspots go along, and each file keeps its fit', async () => {
  const page = await rooms();
  await turnHead(page, 40, 88);
  await press(page, 'b-button');
  await chooseItem(page, 'Fit');
  await setDial(page, 'Tilt', 90);
  await closeMenu(page);
  await expectEyes(page, { yaw: 40, pitch: -2 });
  expect(await viewOf(page)).toMatchObject({ yaw: expect.closeTo(40, 0), roll: expect.closeTo(0, 0) });

  await turnHead(page, 40, 90);
  await press(page, 'b-button');
  await chooseItem(page, 'Recentre');
  await expectEyes(page, { yaw: 0 });
  await press(page, 'b-button');
  await chooseItem(page, 'Fit');
  await setDial(page, 'Zoom', 2);
  await closeMenu(page);
  const zoomed = { fov: (2 * Math.atan(1 / 2) * 180) / Math.PI };
  await expectEyes(page, { yaw: 0, ...zoomed });

  // The door, at 20°, now lies 36° to the right of the zenith.
  await aim(page, 130, 54);
  await press(page);
  await aim(page, 0, -89);
  await expect.poll(() => sceneOf(page)).toBe('yard');
  await expectEyes(page, { yaw: 130 });

  await page.reload();
  await page.evaluate('turnTo(device, -70, 90)');
  await setAttributes(page, { scene: 'hall' });
  await enterVr(page);
  await expectEyes(page, { yaw: 0, ...zoomed });
  await leaveVr(page);
  await expectChart(
    page,
    { yaw: 0, fov: 70 },
    {
      probes: [
        [0.1, 0.3],
        [0.9, 0.3],
      ],
    },
  );
});

test('a video on a compositor layer is tilted and dimmed there, and goes to the sphere for the rest', async () => {
  const src = suite.server.url(chartVideo('chart.mp4', { seconds: 1, stereo: 'top-bottom' }));
  const page = await visitOn(suite, quest, { src, projection: 'equirect', stereo: 'top-bottom' });
  const isOnLayer = () => expect.poll(() => page.evaluate('layerLog.lists.at(-1)[0] === "video"'));
  const sky = async () => eyeOf(await captureEyes(page), 'left').at(0.5, 0.1)[2];
  await openFit(page);
  await setDial(page, 'Tilt', 30);
  await isOnLayer().toBe(true);
  await expectEyes(
    page,
    { yaw: 0, pitch: -30 },
    {
      stereo: true,
      tolerance: VIDEO_TOLERANCE,
      probes: [
        [0.5, 0.1],
        [0.1, 0.2],
      ],
    },
  );
  const full = await sky();
  await setDial(page, 'Brightness', 0.5);
  await isOnLayer().toBe(true);
  expect((await sky()) / full).toBeCloseTo(0.5, 1);

  await setDial(page, 'Horizontal', 3);
  await isOnLayer().toBe(false);
  expect((await sky()) / full).toBeCloseTo(0.5, 1);
  await chooseItem(page, 'Reset');
  await isOnLayer().toBe(true);
  expect(await page.evaluate('Object.entries(localStorage).find(([key]) => key.endsWith(":fits"))[1]')).toBe(
    '{"version":1,"files":[]}',
  );
});

test('the eyes’ offsets show while the menu is up, and a 3D film’s screen changes its size', async () => {
  const src = suite.server.url(chartPhoto('pair.png', { stereo: 'left-right' }));
  const page = await visit({ src, projection: 'equirect', stereo: 'left-right' });
  await openFit(page);
  await setDial(page, 'Horizontal', 3);
  await setDial(page, 'Vertical', -2);
  await turnHead(page, 90);
  const [left, right] = await seenAt(page, 0.5, 0.5);
  expect(degreesApart(left, { yaw: 88.5, pitch: 1 })).toBeLessThan(0.7);
  expect(degreesApart(right, { yaw: 91.5, pitch: -1 })).toBeLessThan(0.7);

  await turnHead(page, 0);
  await setAttributes(page, {
    src: suite.server.url(chartPhoto('film.png', { stereo: 'left-right' })),
    projection: 'flat',
  });
  /** Degrees to each edge of the screen, along a row above the menu. */
  const edges = async (eye) => {
    const { width, at } = eyeOf(await captureEyes(page), eye);
    const columns = Array.from({ length: width }, (_, x) => (x + 0.5) / width).filter(
      (x) => Math.max(...at(x, 0.42)) > 60,
    );
    return [columns[0], columns.at(-1)].map((x) => (Math.atan(2 * x - 1) * 180) / Math.PI);
  };
  const near = (...angles) => angles.map((angle) => expect.toSatisfy((seen) => Math.abs(seen - angle) < 0.4));
  await expect.poll(() => edges('left')).toEqual(near(-34.5, 35.5));
  expect(await edges('right')).toEqual(near(-35.5, 34.5));
  await openFit(page);
  await setDial(page, 'Screen', 0.75);
  expect(await panelTexts(page)).not.toContain('Zoom');
  await closeMenu(page);
  await aim(page, 0, -89);
  await expect.poll(() => edges('left')).toEqual(near(-27.3, 28.1));
});
