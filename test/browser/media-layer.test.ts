import { expect, test } from 'vitest';
import { chartPhoto, chartVideo } from '../support/chart';
import { callMenu, enterVr, expectEyes, flickStick, HEADSET_WINDOW, installHeadset, leaveVr } from '../support/headset';
import { MEDIA_LAYERS } from '../support/media-layers';
import { capture, expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { PROJECTED } from '../support/projections';
import { browserSuite } from '../support/suite';
import { setAttributes } from '../support/viewer';

const suite = browserSuite();

async function visit(parameters, script = '') {
  const before = async (page) => {
    await page.addInitScript('window.moreFeatures = ["layers"]');
    await installHeadset(page);
    await page.addInitScript(MEDIA_LAYERS + script);
  };
  const page = await suite.open(parameters, { viewport: HEADSET_WINDOW, before });
  await enterVr(page);
  return page;
}

const video = (options) => suite.server.url(chartVideo('chart.mp4', { seconds: 1, ...options }));

test('video goes to a layer beneath the scene, turns with it, and is destroyed afterwards', async () => {
  const page = await visit({
    src: video({ filter: PROJECTED.equirect180.filter, stereo: 'right-left' }),
    projection: 'equirect180',
    stereo: 'right-left',
  });
  await expect.poll(() => page.evaluate('layerLog.lists')).toEqual([['video', 'scene']]);
  expect(await page.evaluate('layerLog.created[0].init')).toEqual({
    layout: 'stereo-left-right',
    invertStereo: true,
    centralHorizontalAngle: Math.PI,
    upperVerticalAngle: Math.PI / 2,
    lowerVerticalAngle: -Math.PI / 2,
  });
  await expect.poll(async () => (await capture(page)).at(0.25, 0.2)).toEqual([0, 0, 0]);
  expect(await page.evaluate('viewer().stage.renderer.getClearAlpha()')).toBe(0);

  // A snap to the right carries the picture 30° to the left: counter-clockwise, seen from above.
  await flickStick(page, 1, 0);
  expect(await page.evaluate('layerLog.created[0].layer.transform.orientation.y')).toBeCloseTo(Math.sin(Math.PI / 12));
  await callMenu(page);
  expect(await page.evaluate('layerLog.created[0].layer.forceMonoPresentation')).toBe(true);

  await setAttributes(page, { src: suite.server.url(chartPhoto()), projection: null, stereo: null });
  await expectEyes(page, { yaw: 0 }, { probes: [[0.1, 0.3]] });
  expect(
    await page.evaluate('[layerLog.lists.at(-1), layerLog.created.map(({ layer }) => layer.isDestroyed)]'),
  ).toEqual([['scene'], [true]]);

  await setAttributes(page, { src: video() });
  await expect.poll(() => page.evaluate('layerLog.created.length')).toBe(2);
  await leaveVr(page);
  await expectChart(page, { fov: 70 }, { tolerance: VIDEO_TOLERANCE, probes: [[0.3, 0.3]] });
});

test.for([
  ['a layer that fails', 'equirect', 'window.layersFail = true'],
  ['a projection that no layer has', 'eac', ''],
])('%s leaves the video on the sphere', async ([, projection, script]) => {
  const page = await visit({ src: video({ filter: PROJECTED[projection].filter }), projection }, script);
  await expectEyes(page, { yaw: 0 }, { tolerance: VIDEO_TOLERANCE });
  expect(await page.evaluate('layerLog.lists')).toEqual([]);
});
