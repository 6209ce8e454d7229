import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterEach, expect, test } from 'vitest';
import { ready, settled } from '../support/browser';
import { detailedPixels, idealView, meanDifference, recoded } from '../support/detailed';
import { APP, stored } from '../support/files';
import { capture } from '../support/pixels';
import { servePartly } from '../support/serve-partly';
import { expectAsSharp, greysOf } from '../support/sharpness';
import { frames, installSpy, spied } from '../support/spy';
import { browserSuite } from '../support/suite';
import { serveTour } from '../support/tours';
import { onViewer, setAttributes, skipFades } from '../support/viewer';

const suite = browserSuite();
const WINDOW = { width: 320, height: 240 };
/** So small that a wide view takes the smallest level. */
const PEEPHOLE = { width: 128, height: 96 };
/** Across the seam and four tiles, at about one pixel of the photo to one of the screen. */
const CLOSE = { yaw: 180, pitch: 0, fov: 16 };

const pixels = detailedPixels(5376);
const camera = await pixels.clone().jpeg({ quality: 90 }).toBuffer();
const FILES = {
  camera: stored('camera.jpg', camera),
  progressive: stored('progressive.jpg', recoded(camera, '-progressive')),
  restarts: stored('restarts.jpg', recoded(camera, '-restart', '1')),
  grey: stored('grey.jpg', recoded(camera, '-grayscale')),
  profile: stored(
    'profile.jpg',
    await pixels.clone().withIccProfile('p3').jpeg({ quality: 90, chromaSubsampling: '4:4:4' }).toBuffer(),
  ),
};

const urlOf = (kind) => suite.server.url(FILES[kind]);
const open = (parameters, before?) => suite.open({ ui: 'none', ...CLOSE, ...parameters }, { viewport: WINDOW, before });

async function lookAt(page, view) {
  await onViewer(page, (viewer, to) => viewer.setView(to), view);
  await frames(page);
  await page.waitForFunction(
    'document.querySelector("vantage-viewer").viewer.visit.shown.value.panorama.value.pendingTiles === 0',
  );
  await frames(page);
}

const closeView = () => idealView(FILES.camera, WINDOW, CLOSE.fov, CLOSE.yaw);

const expectSharp = async (page, message?) => expectAsSharp(await page.screenshot(), closeView(), message);

test('a camera’s photo is sharp when it is ready, however it was encoded', async () => {
  const page = await open({ src: urlOf('camera') }).then(skipFades);
  for (const kind of Object.keys(FILES)) {
    await setAttributes(page, { src: urlOf(kind), ...CLOSE });
    await expectSharp(page, kind);
  }
});

test('and however it arrives: in dribbles, from the device, or fetched ahead', async () => {
  suite.server.routes.set('/dribbled.jpg', async (_, response) => {
    for (let at = 0; at < camera.length; at += 99_991) {
      await new Promise((sent) => response.write(camera.subarray(at, at + 99_991), () => setTimeout(sent, 5)));
    }
    response.end();
  });
  const page = await open({ src: '/dribbled.jpg' }, installSpy);
  await expectSharp(page, 'in dribbles');

  await onViewer(
    page,
    async (viewer, url) => viewer.load([new File([await (await fetch(url)).blob()], 'local.jpg')]),
    urlOf('restarts'),
  );
  await lookAt(page, CLOSE);
  await expectSharp(page, 'from the device');

  await setAttributes(page, { src: tourTo(FILES.camera) });
  await expect.poll(() => spied(page)).toMatchObject({ bitmaps: 1, workers: 1 });
  await setAttributes(page, { scene: 'next-0' });
  await expectSharp(page, 'fetched ahead');
});

async function openPartly(bytes) {
  const serving = servePartly(suite.server, '/slow.jpg', bytes);
  const page = await suite.newPage({ viewport: WINDOW });
  await page.goto(suite.server.link({ src: '/slow.jpg', ui: 'none', ...CLOSE }));
  await expect.poll(() => onViewer(page, ({ viewer }) => Boolean(viewer?.visit.shown.value))).toBe(true);
  return { page, ...(await serving) };
}

test('a level view is sharp before the last byte, and the floor is filled in after it', async () => {
  const { page, end } = await openPartly(camera);
  await lookAt(page, CLOSE);
  await expectSharp(page);
  expect(await onViewer(page, (viewer) => viewer.state)).toBe('loading');
  await page.setViewportSize(PEEPHOLE);
  await frames(page);
  await lookAt(page, { pitch: -90, fov: 110 });
  expect((await capture(page)).at()).toEqual([0, 0, 0]);
  end();
  await ready(page);
  await expect.poll(async () => Math.min(...(await capture(page)).at())).toBeGreaterThan(20);
});

test('a photo that stops after its top is an error, and never takes the place of a whole one', async () => {
  const { page, drop } = await openPartly(camera);
  drop();
  expect(await settled(page)).toBe('error');

  await setAttributes(page, { src: urlOf('camera') });
  const before = await onViewer(page, ({ viewer }) => viewer.visit.scene.value.src);
  const serving = servePartly(suite.server, '/second.jpg', camera);
  // The worker's first answer with facts in it is the one that says that the top can be drawn.
  await page.evaluate(`new Promise((canBeDrawn) => {
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener('message', ({ data }) => data.value?.facts && canBeDrawn());
      }
    };
    document.querySelector('vantage-viewer').src = '/second.jpg';
  })`);
  await frames(page, 20);
  (await serving).drop();
  expect(await settled(page)).toBe('error');
  expect(await onViewer(page, ({ viewer }) => viewer.visit.scene.value.src)).toBe(before);
});

test('a photo that is decoded in parts looks as it does decoded whole, at every level and with its profile', async () => {
  const whole = stored('whole.jpg', recoded(readFileSync(FILES.profile), '-progressive'));
  const page = await suite.open({ src: urlOf('profile'), ui: 'none' }, { viewport: PEEPHOLE });
  const blurred = ({ data, width, height }) =>
    sharp(data, { raw: { width, height, channels: 3 } })
      .resize(16)
      .toBuffer();
  const shots = async (src) => {
    await setAttributes(page, { src });
    const all = [];
    for (const fov of [10, 20, 50, 110]) {
      await lookAt(page, { ...CLOSE, fov });
      all.push(await capture(page));
    }
    return all;
  };
  const [ours, theirs] = [await shots(urlOf('profile')), await shots(suite.server.url(whole))];
  for (const level of [0, 1, 2]) expect(meanDifference(ours[level].data, theirs[level].data)).toBeLessThan(0.05);
  // The smallest level is made another way, so only its colours can be compared.
  expect(meanDifference(await blurred(ours[3]), await blurred(theirs[3]))).toBeLessThan(1.2);
});

function tourTo(...files) {
  const linked = files.map((file, index) => ({ id: `next-${index}`, src: suite.server.url(file), view: CLOSE }));
  const hotspots = linked.map(({ id }) => ({ label: id, yaw: 0, pitch: 0, to: id }));
  return serveTour(suite.server, [{ id: 'first', src: urlOf('grey'), hotspots }, ...linked]);
}

// `ImageDecoder` always loses the race here: it has the whole file before it starts, and so gives YUV planes.
const WATCH = (mostPixels) => `{
  const [bitmapOf, { drawImage }] = [createImageBitmap, OffscreenCanvasRenderingContext2D.prototype];
  const planar = new WeakSet();
  globalThis.ImageDecoder = class extends ImageDecoder {
    constructor({ data, type }) {
      super({ data: new ReadableStream(), type });
      this.decode = async () => {
        const result = await new (Object.getPrototypeOf(ImageDecoder))({ data: await new Response(data).arrayBuffer(), type }).decode();
        if (result.image.format === 'I420') planar.add(result.image);
        return result;
      };
    }
  };
  globalThis.createImageBitmap = async (source, ...rest) => {
    const bitmap = await bitmapOf(source, ...rest);
    if (planar.has(source)) planar.add(bitmap);
    if (bitmap.width * bitmap.height > ${mostPixels}) throw new DOMException('No memory', 'InvalidStateError');
    console.log('pixels', bitmap.width * bitmap.height);
    return bitmap;
  };
  OffscreenCanvasRenderingContext2D.prototype.drawImage = function (source, ...rest) {
    if (planar.has(source)) console.log('planar', 1);
    return drawImage.call(this, source, ...rest);
  };
}`;

/** Opens the app with a watched worker, whose memory holds no bitmap over `mostPixels`. */
async function openWatched(parameters, mostPixels = Number.POSITIVE_INFINITY) {
  const script = readdirSync(join(APP, 'assets')).find((name) => name.startsWith('photo.worker'));
  const text = WATCH(mostPixels) + readFileSync(join(APP, 'assets', script), 'utf8');
  suite.server.routes.set(`/some/app/assets/${script}`, (_, response) =>
    response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(text),
  );
  const seen = { pixels: [], planar: [] };
  const page = await suite.newPage({ viewport: WINDOW });
  page.on('console', (message) => {
    const [what, value] = message.text().split(' ');
    seen[what]?.push(Number(value));
  });
  await installSpy(page);
  await page.goto(suite.server.link({ ...CLOSE, ...parameters }));
  await ready(page);
  return { page, seen };
}

afterEach(() => suite.server.routes.clear());

test('a photo that is whole before decoding starts is never drawn from planes, nor held decoded', async () => {
  const { page, seen } = await openWatched({ src: urlOf('camera'), ui: 'none' });
  await expectSharp(page);
  expect(seen.planar).toEqual([]);
  expect(seen.pixels.length).toBeGreaterThan(4);
  expect(Math.max(...seen.pixels)).toBeLessThan(600 * 600);
});

test('a photo that finds no memory is shown smaller, and the user is told', async () => {
  const { page, seen } = await openWatched({ src: urlOf('progressive'), fov: 40 }, 8e6);
  await page.getByText(/progressive\.jpg is too large for this device’s memory.*2688 × 1344/).waitFor();
  expect(seen.planar).toEqual([1]);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await setAttributes(page, { ui: 'none' });
  const ideal = await greysOf(idealView(FILES.camera, WINDOW, 40, CLOSE.yaw));
  expect(meanDifference(await greysOf(await page.screenshot()), ideal)).toBeLessThan(6);
});

test('a linked photo of many pixels is not decoded whole ahead, however few its bytes', async () => {
  const large = sharp(camera).resize(8192, 4096).jpeg({ quality: 20 });
  const inParts = stored('parts.jpg', await large.toBuffer());
  const whole = stored('whole.jpg', recoded(readFileSync(inParts), '-progressive'));
  expect(readFileSync(whole).length).toBeGreaterThan(2 ** 19);
  const { seen } = await openWatched({ src: tourTo(whole, inParts), ui: 'none' });
  // They are prepared in order, and this is the second one's small copy.
  await expect.poll(() => seen.pixels).toContain(1024 * 512);
  expect(Math.max(...seen.pixels)).toBe(1024 * 512);
});
