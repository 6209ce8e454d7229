import { expect, test } from 'vitest';
import { chartPhoto, chartVideo, degreesApart, directionOfColour } from '../support/chart';
import { plainPng, pointsPly, slidingGlb, squareGltf, squaresObj } from '../support/models';
import { capture } from '../support/pixels';
import { frames } from '../support/spy';
import { browserSuite } from '../support/suite';
import { button, serveTour } from '../support/tours';
import { onViewer, setAttributes, viewOf } from '../support/viewer';

const suite = browserSuite({ prefersMesa: true });

function serve(files) {
  for (const [path, body] of Object.entries(files)) suite.server.routes.set(path, (_, response) => response.end(body));
}

async function inRoom(colour, models, parameters = {}) {
  serve({ [`/${colour}.png`]: await plainPng(colour, 64) });
  return suite.open(
    { src: serveTour(suite.server, [{ id: 'a', src: `/${colour}.png`, models }]), fov: 90, ...parameters },
    { reducedMotion: 'reduce' },
  );
}

const isMostly = (channel) => (colour) => colour.every((value, at) => at === channel || colour[channel] > value + 50);
const [isRed, isGreen, isBlue] = [0, 1, 2].map(isMostly);
const countOf = (shot, matches, from = 0, to = shot.width) => {
  let count = 0;
  for (let y = 0; y < shot.height; y++) for (let x = from; x < to; x++) count += Number(matches(shot.pixel(x, y)));
  return count;
};

test('an OBJ shows its diffuse, specular and emission maps, and does without a missing one', async () => {
  const mtl = [
    'newmtl diffuse\nKs 0 0 0\nmap_Kd .\\skins\\red.png',
    'newmtl specular\nKd 0 0 0\nKs 1 1 1\nNs 20\nmap_Ks skins/checks.png',
    'newmtl emission\nKd 0 0 0\nKs 0 0 0\nmap_Ke C:\\Users\\maker\\blue.png',
    'newmtl lost\nKd 0.5 0.5 0.5\nKs 0 0 0\nmap_Kd lost.png',
    'newmtl dull\nKd 0 0 0\nKs 1 1 1\nNs 20\nmap_Ks skins/black.png',
  ];
  serve({
    '/m/a.obj': squaresObj('a.mtl', ['diffuse', 'specular', 'emission', 'lost', 'dull']),
    '/m/a.mtl': mtl.join('\r\n'),
    '/m/skins/red.png': await plainPng('red'),
    '/m/skins/checks.png': await plainPng('white'),
    '/m/skins/black.png': await plainPng('black'),
    '/m/blue.png': await plainPng('blue'),
  });
  const page = await inRoom('white', [{ src: '/m/a.obj', position: [0, 0, -3] }]);
  const shot = await capture(page);
  const [diffuse, specular, emission, lost, dull] = [-2, -1, 0, 1, 2].map((x) => shot.pixel(240 + 60 * x, 195));
  expect([isRed(diffuse), isBlue(emission)]).toEqual([true, true]);
  expect(specular[1] - dull[1]).toBeGreaterThan(80);
  expect(Math.abs(lost[0] - 128)).toBeLessThan(30);
  expect(await page.getByRole('status').textContent()).toContain('lost.png');
});

test('the panorama lights a model, the tour may name its maps, and parts of one material are one draw', async () => {
  serve({
    '/b.obj': squaresObj('b.mtl', ['white', 'white', 'white']),
    '/b.mtl': 'newmtl white\nKd 1 1 1\nKs 0 0 0',
    '/yellow.png': await plainPng('yellow'),
  });
  const page = await inRoom('cyan', [{ src: '/b.obj', position: [0, 0, -3], maps: { diffuse: '/yellow.png' } }], {
    ui: 'none',
  });
  expect(isGreen((await capture(page)).at())).toBe(true);
  expect(await onViewer(page, ({ viewer }) => viewer.stage.work.calls)).toBe(2);
});

test('a mirror, a brushed metal and a matt surface take their light from the right direction', async () => {
  const cases = [
    [{ metallicFactor: 1, roughnessFactor: 0 }, [0, 25, 0], { yaw: 130, pitch: 0 }, 3],
    [{ metallicFactor: 1, roughnessFactor: 0 }, [-20, 0, 0], { yaw: 180, pitch: 40 }, 3],
    [{ metallicFactor: 1, roughnessFactor: 0.4 }, [0, -25, 0], { yaw: -130, pitch: 0 }, 8],
    [{ metallicFactor: 0, roughnessFactor: 1 }, [0, 45, 0], { yaw: 135, pitch: 0 }, 8],
  ];
  const scenes = cases.map(([material, rotation], id) => {
    serve({ [`/square${id}.gltf`]: squareGltf(material) });
    const models = [{ src: `/square${id}.gltf`, position: [0, 0, -4], rotation }];
    return { id: String(id), src: suite.server.url(chartPhoto()), models };
  });
  const page = await suite.open({ src: serveTour(suite.server, scenes), ui: 'none' }, { reducedMotion: 'reduce' });
  // The screen has sRGB's curve, and light is taken from a picture to the power of 1.4.
  const asInChart = (value) => 255 * (((value / 255 + 0.055) / 1.055) ** 2.4) ** (1 / 1.4);
  for (const [scene, [, , direction, tolerance]] of cases.entries()) {
    if (scene > 0) await setAttributes(page, { scene });
    const error = async () => degreesApart(directionOfColour((await capture(page)).at().map(asInChart)), direction);
    await expect.poll(error).toBeLessThan(tolerance);
  }
});

test('a model’s light follows a video, and no shader is compiled again for that', async () => {
  serve({ '/f.obj': squaresObj('f.mtl', ['white']), '/f.mtl': 'newmtl white\nKd 1 1 1\nKs 0 0 0' });
  const filter = "drawbox=c=red:t=fill,drawbox=c=blue:t=fill:enable='gte(t,10)'";
  const src = suite.server.url(chartVideo('light.mp4', { filter, width: 64, seconds: 60 }));
  const scene = { id: 'a', src, models: [{ src: '/f.obj', position: [0, 0, -3] }] };
  const page = await suite.open({ src: serveTour(suite.server, [scene]), ui: 'none' });
  async function expectLightAt(time, hasColour) {
    await onViewer(page, (viewer, seconds) => [viewer.pause(), viewer.seek(seconds)], time);
    await expect.poll(async () => hasColour((await capture(page)).at())).toBe(true);
  }
  await expectLightAt(1, isRed);
  await page.evaluate(
    'window.links = 0; { const { linkProgram } = WebGL2RenderingContext.prototype; WebGL2RenderingContext.prototype.linkProgram = function (program) { links++; linkProgram.call(this, program); } } 0',
  );
  await expectLightAt(50, isBlue);
  expect(await page.evaluate('links')).toBe(0);
});

test('points have a size in the model, within a least and a greatest radius', async () => {
  serve({
    '/c.ply': pointsPly([
      [-0.3, 0, -0.5, 255, 0, 0],
      [0, 0, -4, 0, 255, 0],
      [60, 0, -100, 0, 0, 255],
    ]),
  });
  const page = await inRoom('black', [{ src: '/c.ply', points: { size: 0.4, minRadius: 4, maxRadius: 15 } }], {
    ui: 'none',
  });
  const shot = await capture(page);
  expect([isRed, isGreen, isBlue].map((matches) => Math.round(Math.sqrt(countOf(shot, matches) / Math.PI)))).toEqual([
    15, 9, 4,
  ]);
});

test.for(['no compression', 'meshopt', 'Draco'])(
  'a GLB with %s is animated and carried by its track, in the video’s time',
  async (compression) => {
    serve({ '/d.glb': await slidingGlb(compression) });
    const track = {
      keys: [
        { t: 0, position: [0, 0, -3] },
        { t: 3, position: [0, 3, -3] },
      ],
    };
    const scene = { id: 'a', src: suite.server.url(chartVideo()), loop: true, models: [{ src: '/d.glb', track }] };
    const page = await suite.open({ src: serveTour(suite.server, [scene]), fov: 90, ui: 'none' });
    for (const time of [1.5, 0.5]) {
      await onViewer(page, (viewer, seconds) => [viewer.pause(), viewer.seek(seconds)], time);
      await expect
        .poll(async () => (await capture(page)).pixel(240 + 60 * (time - 1), 180 - 60 * time))
        .toEqual([255, 0, 0]);
    }
  },
);

const RED_SQUARE = { '/e.obj': squaresObj('e.mtl', ['red']), '/e.mtl': 'newmtl red\nKd 1 0 0\nKs 0 0 0' };

test('a model is picked by its bounds, held, turned, zoomed and put back', async () => {
  serve(RED_SQUARE);
  const bounds = { min: [-0.5, -0.5, 0], max: [0, 0.5, 0] };
  const page = await inRoom('white', [{ src: '/e.obj', label: 'Flag', position: [0, 0, -3], bounds }]);
  const area = async () => countOf(await capture(page), isRed);
  const standing = await area();
  await page.mouse.click(260, 180);
  expect(await button(page, 'Put back').count()).toBe(0);
  await page.mouse.click(215, 180);
  await expect.poll(area).toBeGreaterThan(6 * standing);
  await page.mouse.wheel(0, 500);
  await expect.poll(area).toBeLessThan(4 * standing);
  const facing = await area();
  await page.mouse.move(60, 280);
  await page.mouse.down();
  await page.mouse.move(150, 280, { steps: 2 });
  await page.mouse.up();
  await expect.poll(area).toBeLessThan(0.8 * facing);
  expect(await viewOf(page)).toMatchObject({ yaw: 0, fov: 90 });
  await button(page, 'Put back').click();
  await expect.poll(area).toBe(standing);
});

test('a box encloses the models that stand on it', async () => {
  serve(RED_SQUARE);
  const page = await inRoom('white', [
    { id: 'table', src: '/e.obj', position: [0, 0, -3] },
    { src: '/e.obj', parent: 'table', position: [2, 0, 0], scale: 2 },
  ]);
  const measured = await onViewer(page, ({ viewer }) => {
    const { box, sphere } = viewer.stage.world.children.find((child) => child.model);
    return [box.min.toArray(), box.max.toArray(), sphere.radius];
  });
  expect(measured).toEqual([[-0.5, -1, 0], [3, 1, 0], Math.hypot(3.5, 2) / 2]);
});

test('a model alone is framed by its bounds, however large and far it is', async () => {
  serve({
    ...RED_SQUARE,
    '/far.obj': RED_SQUARE['/e.obj'].replace(/^v (\S+) (\S+) 0/gm, (_, x, y) => `v ${900 + 500 * x} ${500 * y} 4000`),
  });
  const page = await suite.open({ src: '/far.obj', ui: 'none' });
  const shot = await capture(page);
  expect([shot.at(), shot.at(0.5, 0.3), shot.at(0.5, 0.08), shot.at(0.1, 0.5)].map(isRed)).toEqual([
    true,
    true,
    false,
    false,
  ]);

  // A headset leaves the view wherever the head was, and a drag would turn only the model.
  await onViewer(page, (viewer) => viewer.setView({ yaw: 70 }));
  await frames(page);
  expect(isRed((await capture(page)).at())).toBe(true);
});
