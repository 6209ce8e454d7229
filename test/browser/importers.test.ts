import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import { beforeAll, describe, expect, test } from 'vitest';
import { chartPhoto, degreesApart, directionOfColour } from '../support/chart';
import { dropOn } from '../support/drop';
import { hasRealMedia, ROOT, scratchFolder } from '../support/files';
import { chartFace, pictureWriter, showInMarzipano, showInPannellum } from '../support/foreign-tours';
import { capture, expectChart, STILL_TOLERANCE } from '../support/pixels';
import { browserSuite } from '../support/suite';

const folder = scratchFolder();
const suite = browserSuite({ folders: { '/tours/': folder, '/packages/': join(ROOT, 'node_modules') } });
const write = pictureWriter(folder);
const urlOf = (path) => `${suite.server.origin}/tours/${path}`;
const radians = (degrees) => (degrees * Math.PI) / 180;

// In a 16:9 window, another viewer's horizontal field of view is exactly Vantage's.
const WIDE = { viewport: { width: 480, height: 270 } };
/** Across three faces of a cube. It is 90° wide. */
const VIEW = { yaw: 35, pitch: 18, fov: 58.72 };
const SPOT = { yaw: 55, pitch: 8 };
const BEHIND = { yaw: -140, pitch: -35, fov: 70 };
const PROBES = [0.1, 0.4, 0.9].flatMap((x) => [0.1, 0.4, 0.9].map((y) => [x, y]));

const MARZIPANO = `var APP_DATA = ${JSON.stringify({
  scenes: [
    {
      id: '0-hall',
      name: 'Spot',
      levels: [128, 256, 512].map((size) => ({ size, tileSize: Math.min(size, 256), fallbackOnly: size === 128 })),
      initialViewParameters: { yaw: radians(VIEW.yaw), pitch: radians(-VIEW.pitch), fov: radians(VIEW.fov) },
      linkHotspots: [{ yaw: radians(SPOT.yaw), pitch: radians(-SPOT.pitch), rotation: 0, target: '0-hall' }],
      infoHotspots: [],
    },
  ],
})};`;

beforeAll(async () => {
  const cylinder = chartPhoto('cylinder.png', { filter: 'v360=e:cylindrical:h_fov=360:v_fov=115.04:w=1024:h=512' });
  write.copy(chartPhoto(), 'sphere.png');
  write.copy(cylinder, 'cylinder.png');
  write.copy(chartPhoto('part.png', { width: 720, filter: 'crop=480:200:120:40' }), 'part.png');
  write.copy(chartPhoto('pair.png', { stereo: 'left-right' }), 'pair.png');
  write.copy(chartPhoto('right.png', { filter: 'negate' }), 'eye2.png');
  write.copy(chartPhoto(), 'eye1.png');
  await write.strip('lfrbud', 256, 'strip.png');
  for (const name of ['marzipano', 'preview-only']) {
    await write.strip('bdflru', 128, `${name}/tiles/0-hall/preview.jpg`);
    writeFileSync(write.place(`${name}/data.js`), MARZIPANO);
  }
  for (const [index, size] of [150, 300].entries()) {
    const level = index + 1;
    await write.tiles(chartPhoto(), [size * 4, size * 2], 500, (x, y) => `sphere/${level}_${y + 1}_${x + 1}.png`);
    for (const side of 'frblud') {
      const face = chartFace(side);
      write.copy(face, `face_${side}.png`);
      await write.tiles(face, [size], 200, (x, y) => `multires/${level}/${side}${y}_${x}.png`);
      await write.tiles(face, [size], 200, (x, y) => `krpano/1/${side}/l${level}/0${y + 1}_${x + 1}.png`);
      await write.tiles(
        chartFace(side, true),
        [size],
        200,
        (x, y) => `krpano/2/${side}/l${level}/0${y + 1}_${x + 1}.png`,
      );
      await write.tiles(face, [256 * level], 256, (x, y) => `marzipano/tiles/0-hall/${level}/${side}/${y}/${x}.jpg`);
    }
  }
});

const viewer = (page) => page.locator('vantage-viewer');
const setAttributes = (page, values) =>
  viewer(page).evaluate((element, all) => void Object.assign(element, all), values);

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

/** Opens a tour, and gives the page without its controls and the pixel at which its hotspot was. */
async function openBare(path) {
  const page = await suite.open({ src: urlOf(path) }, WIDE);
  const spot = await centreOf(page.getByRole('button', { name: 'Spot', exact: true }));
  await setAttributes(page, { ui: 'none' });
  return { page, spot };
}

async function expectChartAndSpot({ page, spot }, { isWhole = true } = {}) {
  await expectChart(page, VIEW, { probes: PROBES });
  expect(degreesApart(directionOfColour((await capture(page)).pixel(...spot)), SPOT)).toBeLessThan(STILL_TOLERANCE);
  if (!isWhole) return;
  await setAttributes(page, BEHIND);
  await expectChart(page, BEHIND, { probes: PROBES });
}

/** The other viewer shows the same directions as Vantage does, and has its hotspot on the same pixel. */
async function expectSameAs(showInPeer, path, { page, spot }) {
  const ours = await capture(page);
  const peer = await suite.newPage(WIDE);
  const peerSpot = await showInPeer(peer, suite.server, urlOf(path));
  const apart = (theirs) =>
    PROBES.map((at) => degreesApart(...[ours, theirs].map((shot) => directionOfColour(shot.at(...at)))));
  await expect.poll(async () => Math.max(...apart(await capture(peer)))).toBeLessThan(STILL_TOLERANCE);
  const [x, y] = await centreOf(peerSpot);
  expect(Math.hypot(x - spot[0], y - spot[1])).toBeLessThan(3);
  await peer.close();
}

describe('Pannellum', () => {
  const multiRes = { basePath: 'multires', path: '/%l/%s%y_%x', extension: 'png', tileResolution: 200, maxLevel: 2 };
  function save(name, picture) {
    const hotSpots = [{ ...SPOT, type: 'info', text: 'Spot' }];
    writeFileSync(
      write.place(name),
      JSON.stringify({ yaw: VIEW.yaw, pitch: VIEW.pitch, hfov: 90, hotSpots, ...picture }),
    );
    return name;
  }

  test.each(
    Object.entries({
      equirectangular: { panorama: 'sphere.png' },
      partial: { panorama: 'part.png', haov: 240, vaov: 100, vOffset: 20 },
      cubemap: { type: 'cubemap', cubeMap: [...'frblud'].map((side) => `face_${side}.png`) },
      multires: { type: 'multires', multiRes: { ...multiRes, cubeResolution: 300 } },
    }),
  )('%s looks as it does in Pannellum', async (name, picture) => {
    const path = save(`${name}.json`, picture);
    const shown = await openBare(path);
    await expectSameAs(showInPannellum, path, shown);
    await expectChartAndSpot(shown, { isWhole: name !== 'partial' });
  });

  test('a horizon that is both pitched and rolled is levelled as in Pannellum', async () => {
    const path = save('horizon.json', { panorama: 'sphere.png', horizonPitch: 25, horizonRoll: -35 });
    await expectSameAs(showInPannellum, path, await openBare(path));
  });

  test('links arrive at a given view, or on the same compass bearing', async () => {
    const link = (sceneId, yaw, target) => [{ yaw, pitch: 0, text: `To ${sceneId}`, sceneId, ...target }];
    const scenes = {
      a: { northOffset: 10, hotSpots: link('b', 0, { targetYaw: -60, targetPitch: 12, targetHfov: 90 }) },
      b: { northOffset: 100, hotSpots: link('a', -60, { targetYaw: 'sameAzimuth', targetPitch: 'same' }) },
    };
    suite.server.routes.set('/tours/links.json', { default: { firstScene: 'a', panorama: 'sphere.png' }, scenes });
    const page = await suite.open({ src: urlOf('links.json') }, WIDE);
    await page.getByRole('button', { name: 'To b' }).click();
    await expectChart(page, { ...VIEW, yaw: -60, pitch: 12 });
    await page.getByRole('button', { name: 'To a' }).click();
    await expectChart(page, { ...VIEW, yaw: 30, pitch: 12 });
  });
});

describe('Marzipano', () => {
  test('tiles look as they do in Marzipano', async () => {
    const shown = await openBare('marzipano/data.js');
    await expectSameAs(showInMarzipano, 'marzipano/data.js', shown);
    await expectChartAndSpot(shown);
    expect(suite.server.requests.map(({ path }) => path)).toContain('/tours/marzipano/tiles/0-hall/2/l/1/0.jpg');
  });

  test('the preview strip shows where the tiles are missing', async () => {
    await expectChartAndSpot(await openBare('preview-only/data.js'));
  });
});

describe('krpano', () => {
  const level = (number, size) =>
    `<level tiledimagewidth="${size}" tiledimageheight="${size}"><cube url="krpano/1/%s/l${number}/%0v_%h.png"/></level>`;
  const IMAGES = {
    sphere: '<image><sphere url="sphere.png"/></image>',
    'partial sphere': '<image hfov="240" voffset="-20"><sphere url="part.png"/></image>',
    'partial cylinder': '<image><cylinder url="cylinder.png"/></image>',
    cube: '<image><cube url="face_%s.png"/></image>',
    'cube strip': '<image><cubestrip url="strip.png"/></image>',
    'short multires': '<image><cube url="krpano/1/%s/l%l/%0v_%h.png" multires="200,150,300"/></image>',
    'long multires': `<image type="CUBE" multires="true" tilesize="200">${level(2, 300)}${level(1, 150)}</image>`,
    'multires sphere': '<image><sphere url="sphere/%l_%v_%h.png" multires="500,600x300,1200x600"/></image>',
    'stereo in one file': '<image stereo="true" stereoformat="SBS"><sphere url="pair.png"/></image>',
    'stereo in two files': '<image stereo="true"><sphere url="eye%t.png"/></image>',
    'stereo multires': '<image stereo="true"><cube url="krpano/%t/%s/l%l/%0v_%h.png" multires="200,150,300"/></image>',
  };

  test.each(Object.entries(IMAGES))('%s', async (name, image) => {
    const view = `<view hlookat="${VIEW.yaw}" vlookat="${-VIEW.pitch}" fovtype="MFOV" fov="90"/>`;
    const hotspot = `<hotspot name="h" ath="${SPOT.yaw}" atv="${-SPOT.pitch}" linkedscene="a"/>`;
    suite.server.routes.set('/tours/tour.xml', '<krpano><include url="scenes.xml"/></krpano>');
    suite.server.routes.set(
      '/tours/scenes.xml',
      `<krpano><scene name="a" title="Spot">${view}${image}${hotspot}</scene></krpano>`,
    );
    const shown = await openBare('tour.xml');
    await expectChartAndSpot(shown, { isWhole: !name.startsWith('partial') });
    if (!name.startsWith('stereo')) return;
    // With the eyes swapped, a screen shows the right one.
    await setAttributes(shown.page, { stereo: name.endsWith('one file') ? 'right-left' : 'bottom-top' });
    await expectChart(shown.page, BEHIND, { negative: true });
  });
});

describe('dropped on the page', () => {
  async function drop(path) {
    const page = await suite.open({ src: urlOf('face_u.png') }, WIDE);
    await dropOn(page, path);
    await page.getByRole('button', { name: 'Spot', exact: true }).waitFor();
    await setAttributes(page, { ui: 'none' });
    await expectChart(page, VIEW);
  }

  test('a folder', () => drop(join(folder, 'marzipano')));

  test('a zip, whose tour names its files in another case and with backslashes', async () => {
    const zip = new ZipWriter(new Uint8ArrayWriter(), { level: 0, useWebWorkers: false });
    const xml = `<krpano><view hlookat="${VIEW.yaw}" vlookat="${-VIEW.pitch}" fov="${VIEW.fov}"/>
      <image baseindex="0"><cube url="CAFÉ\\%l\\%s%v_%h.png" multires="200,150,300"/></image>
      <hotspot name="h" ath="${SPOT.yaw}" tooltip="Spot"/></krpano>`;
    await zip.add('vtour/tour.xml', new Uint8ArrayReader(new TextEncoder().encode(xml)));
    for (const path of readdirSync(join(folder, 'multires'), { recursive: true })) {
      const file = join(folder, 'multires', path);
      if (statSync(file).isFile())
        await zip.add(`vtour/cafe\u0301/${path}`, new Uint8ArrayReader(new Uint8Array(readFileSync(file))));
    }
    writeFileSync(write.place('tour.zip'), await zip.close());
    await drop(join(folder, 'tour.zip'));
  });
});

describe.skipIf(!hasRealMedia)('Pannellum’s own examples', () => {
  test.each(['example-tour.json', 'example-cube.json', 'example-multires.json'])('%s opens', async (name) => {
    const src = `${suite.server.origin}/real/tours/pannellum-examples/${name}`;
    const page = await suite.open({ src, ui: 'none' }, WIDE);
    const peer = await suite.newPage(WIDE);
    await showInPannellum(peer, suite.server, src);
    const { data: ours } = await capture(page);
    const meanDifference = ({ data }) =>
      data.reduce((sum, value, at) => sum + Math.abs(value - ours[at]), 0) / data.length;
    await expect.poll(async () => meanDifference(await capture(peer))).toBeLessThan(10);
  });
});
