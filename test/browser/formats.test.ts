import { expect, test } from 'vitest';
import { ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { chartFace } from '../support/foreign-tours';
import { hlsMaster } from '../support/hls';
import { capture, expectChart, STILL_TOLERANCE, VIDEO_TOLERANCE } from '../support/pixels';
import { PROJECTED } from '../support/projections';
import { browserSuite } from '../support/suite';
import {
  cropOf,
  encodedChart,
  gpano,
  samsungPanorama,
  sphericalV1,
  sphericalV2,
  turnedWebp,
  vrPhoto,
} from '../support/tagged';
import { button } from '../support/tours';
import { onViewer, setAttributes, skipFades, timeOf, viewOf } from '../support/viewer';

const suite = browserSuite();
const SMALL = { viewport: { width: 240, height: 180 }, reducedMotion: 'reduce' };
const blank = () => suite.open({ src: suite.server.url(chartPhoto()), ui: 'none' }, SMALL).then(skipFades);
const load = (page, scene) =>
  onViewer(page, (viewer, one) => viewer.load({ version: 1, scenes: [{ id: 'one', ...one }] }), scene);
const layoutOf = (page) => onViewer(page, ({ viewer }) => viewer.visit.shown.value.panorama.value.picture.layout);

/** Looks each way as far as the picture allows. */
async function expectAllRound(
  page,
  tolerance,
  message,
  views = [
    [25, 10],
    [100, 40],
    [-160, -50],
  ],
) {
  for (const [yaw, pitch] of views) {
    await onViewer(page, (viewer, view) => viewer.setView(view), { yaw, pitch, fov: 30 });
    await expectChart(page, await viewOf(page), { tolerance }).catch((error) =>
      Promise.reject(new Error(`${message}: ${error.message}`)),
    );
  }
}

test('every projection of a photo passes the chart', async () => {
  const page = await blank();
  for (const [name, { filter, layout }] of Object.entries(PROJECTED)) {
    await load(page, { src: suite.server.url(chartPhoto('chart.png', { filter })), ...layout });
    await expectAllRound(page, STILL_TOLERANCE, name);
  }
  const faces = ['front', 'right', 'back', 'left', 'up', 'down'].map((face) => [
    face,
    suite.server.url(chartFace(face[0])),
  ]);
  await load(page, { faces: Object.fromEntries(faces) });
  await expectAllRound(page, STILL_TOLERANCE, 'six files');
});

test('every projection of a video passes the chart', async () => {
  const page = await blank();
  for (const name of [
    'partial equirect',
    'equirect180',
    'cylinder',
    'cube 3x2',
    'eac',
    'fisheye of 220°',
    'dual fisheye',
    'flat',
  ]) {
    const { filter, layout } = PROJECTED[name];
    await load(page, {
      src: suite.server.url(chartVideo('chart.mp4', { filter, width: 1024, seconds: 1 })),
      ...layout,
    });
    await expectAllRound(page, VIDEO_TOLERANCE, name, [
      [25, 10],
      [-160, -50],
    ]);
  }
});

test('a flat screen shows the left eye of every stereo layout', async () => {
  const page = await blank();
  for (const stereo of ['top-bottom', 'bottom-top', 'left-right', 'right-left']) {
    await setAttributes(page, {
      src: suite.server.url(chartPhoto('chart.png', { stereo })),
      stereo,
      projection: 'equirect',
    });
    await expectAllRound(page, STILL_TOLERANCE, stereo, [[179, 10]]);
    await setAttributes(page, { src: suite.server.url(chartVideo('chart.mp4', { stereo, seconds: 1 })) });
    await expectAllRound(page, VIDEO_TOLERANCE, stereo, [[179, 10]]);
  }
});

test('ordinary files are right with no settings', async () => {
  const part = 'crop=512:256:128:64';
  const cropped = gpano(cropOf(1024, 128, 64, 512, 256));
  const photos = {
    WebP: await encodedChart('webp'),
    AVIF: await encodedChart('avif'),
    'stored upside down': chartPhoto('chart.jpg', { filter: 'hflip,vflip', tags: ['-Orientation#=3'] }),
    'stored sideways': chartPhoto('chart.jpg', { filter: 'transpose=cclock', tags: ['-Orientation#=6'] }),
    'a WebP stored sideways': turnedWebp('transpose=cclock', 6),
    'a WebP stored mirrored': turnedWebp('transpose=clock_flip', 7),
    'from a Samsung phone': samsungPanorama(),
    cropped: chartPhoto('chart.jpg', { filter: part, tags: cropped }),
    'cropped, then resized': chartPhoto('chart.jpg', { filter: `${part},scale=300:150`, tags: cropped }),
    tilted: chartPhoto('chart.jpg', {
      filter: 'v360=e:e:pitch=20:roll=30',
      tags: gpano({ PosePitchDegrees: 20, PoseRollDegrees: 30, PoseHeadingDegrees: 77 }),
    }),
    'with a second eye inside': vrPhoto(),
    'without its poles': chartPhoto('chart.jpg', { filter: 'crop=1024:300' }),
    'named for its layout': chartPhoto('hall_180_LR.jpg', {
      filter: PROJECTED.equirect180.filter,
      stereo: 'left-right',
    }),
    'a strip of faces': chartPhoto('chart.jpg', { filter: PROJECTED['cube 6x1'].filter }),
  };
  const videos = {
    V1: sphericalV1('v1.mp4', { StereoMode: 'left-right' }, { stereo: 'left-right' }),
    V2: sphericalV2('v2.mp4', { StereoMode: 'top-bottom' }, { stereo: 'top-bottom' }),
    WebM: chartVideo('chart.webm', { seconds: 1 }),
    'REQ-VIDEO-LAYOUT': hlsMaster({
      widths: [512],
      filters: { 512: PROJECTED.equirect180.filter },
      attributes: 'REQ-VIDEO-LAYOUT="CH-MONO/PROJ-HEQU"',
    }),
  };
  const page = await blank();
  for (const [name, file] of Object.entries({ ...photos, ...videos })) {
    await setAttributes(page, { src: suite.server.url(file) });
    await expectAllRound(page, name in videos ? VIDEO_TOLERANCE : STILL_TOLERANCE, name, [
      [-60, 20],
      [150, -30],
    ]);
  }
});

test('a video that fades in is judged by a later frame, and starts at its first', async () => {
  const filter = `${PROJECTED.equirect180.filter},split[a][b];[a][b]hstack,drawbox=c=black:t=fill:enable='lt(t,0.5)'`;
  const page = await blank();
  const src = suite.server.url(chartVideo('clip.mp4', { filter }));
  await onViewer(page, (viewer, url) => Promise.all([viewer.load(url), viewer.pause()]), src);
  expect(await layoutOf(page)).toMatchObject({ projection: 'equirect180', stereo: 'left-right' });
  expect(await timeOf(page)).toBeLessThan(0.2);
});

test('a video whose layout is given is read back only once that is taken away, and no video twice', async () => {
  const filter = `${PROJECTED.equirect180.filter},split[a][b];[a][b]hstack`;
  const src = suite.server.url(chartVideo('clip.mp4', { filter }));
  const countReads = (page) =>
    page.addInitScript(
      'reads = 0; { const { prototype } = OffscreenCanvasRenderingContext2D; const { getImageData } = prototype; prototype.getImageData = function (...area) { reads++; return getImageData.apply(this, area); } }',
    );
  const page = await suite.open({ src, projection: 'equirect', stereo: 'mono' }, { before: countReads });
  expect(await page.evaluate('reads')).toBe(0);
  await setAttributes(page, { projection: null, stereo: null });
  await expect.poll(() => layoutOf(page)).toMatchObject({ projection: 'equirect180', stereo: 'left-right' });

  const readsInOpening = async () => {
    await page.evaluate('reads = 0');
    await onViewer(page, (viewer, url) => viewer.load(url), src);
    expect(await layoutOf(page)).toMatchObject({ projection: 'equirect180', stereo: 'left-right' });
    return page.evaluate('reads');
  };
  expect(await readsInOpening()).toBeGreaterThan(0);
  expect(await readsInOpening()).toBe(0);
});

test('an ordinary photo is a flat screen, seen whole', async () => {
  const page = await suite.open(
    { src: suite.server.url(chartPhoto('snap.jpg', { filter: 'v360=e:flat:w=400:h=600' })), ui: 'none' },
    SMALL,
  );
  expect((await layoutOf(page)).projection).toBe('flat');
  const shot = await capture(page);
  expect([shot.at(0.1, 0.5), shot.at(0.9, 0.5)]).toEqual([
    [16, 19, 23],
    [16, 19, 23],
  ]);
  expect(shot.at(0.5, 0.03)[1]).toBeGreaterThan(140);
});

test('a file’s own first view is used, unless the link gives one', async () => {
  const src = suite.server.url(
    chartPhoto('chart.jpg', {
      tags: gpano({ PoseHeadingDegrees: 100, InitialViewHeadingDegrees: 130, InitialViewPitchDegrees: 10 }),
    }),
  );
  expect(await viewOf(await suite.open({ src }))).toMatchObject({ yaw: 30, pitch: 10 });
  expect(await viewOf(await suite.open({ src, yaw: -5 }))).toMatchObject({ yaw: -5, pitch: 10 });
});

test('the panel says what was detected, corrects it, and remembers that for the file', async () => {
  const tags = gpano({ PoseRollDegrees: 25 });
  const src = suite.server.url(chartPhoto('hall_TB.jpg', { stereo: 'bottom-top', tags }));
  const page = await suite.open({ src }, { viewport: { width: 480, height: 640 } });
  await button(page, 'More').click();
  await button(page, 'Picture').click();
  const panel = page.getByRole('dialog', { name: 'Picture' });
  expect(await panel.textContent()).toMatch(
    /Equirectangular, from its GPano metadata.*Left eye on top, from “tb” in its name.*Levelled/,
  );
  await button(page, 'Swap eyes').click();
  await expect.poll(() => panel.getByLabel('Eyes', { exact: true }).inputValue()).toBe('bottom-top');
  await button(page, 'Ignore pose').click();
  await button(page, 'Close').click();
  await expectChart(page, await viewOf(page));

  await page.reload();
  await ready(page);
  await expectChart(page, await viewOf(page));
  await button(page, 'More').click();
  await button(page, 'Picture').click();
  await panel.getByLabel('Height').fill('100');
  await panel.getByLabel('Horizon').fill('10');
  await expect
    .poll(async () => (await layoutOf(page)).coverage)
    .toEqual({ left: -180, right: 180, top: 40, bottom: -60 });
  await panel.getByLabel('Projection').selectOption('fisheye');
  await panel.getByLabel('Lens').fill('200');
  await expect.poll(() => layoutOf(page)).toMatchObject({ projection: 'fisheye', lens: 200 });
  await button(page, 'Reset').click();
  await expect
    .poll(() => layoutOf(page))
    .toMatchObject({ projection: 'equirect', stereo: 'top-bottom', pose: { roll: 25 } });
});
