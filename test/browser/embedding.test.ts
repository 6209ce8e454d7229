import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { ready } from '../support/browser';
import { chartPhoto, chartVideo, degreesApart, directionOfColour } from '../support/chart';
import { copyOf, folderOf, packed } from '../support/command';
import { example } from '../support/docs';
import { exampleMedia, expectDrivenTour, expectModel, hostPage } from '../support/embedding';
import { ROOT, scratchFolder } from '../support/files';
import { capture, expectChart, STILL_TOLERANCE } from '../support/pixels';
import { sendFile, startServer } from '../support/server';
import { frames, installSpy, spied } from '../support/spy';
import { browserSuite } from '../support/suite';
import { onViewer, recordEvents, viewOf } from '../support/viewer';

const scratch = scratchFolder();
const STANDALONE = join(ROOT, 'dist/standalone');
const folder = folderOf(scratch, { ...(await exampleMedia()), 'walk.mp4': copyOf(chartVideo()) });
const suite = browserSuite({
  folders: { '/host/': folder, '/host/vantage/': STANDALONE, '/iwer/': join(ROOT, 'node_modules/iwer/build') },
});
const SCRIPT = '<script type="module" src="vantage/vantage-viewer.js"></script>';
const FIRST_VIEW = { yaw: 30, pitch: 10, fov: 70 };

beforeAll(async () => {
  const { site } = await packed(folderOf(scratch, { 'square.png': copyOf(chartPhoto()) }));
  cpSync(site, join(folder, 'site'), { recursive: true });
});

async function show(body, options = {}) {
  writeFileSync(join(folder, 'index.html'), hostPage(body));
  const page = await suite.newPage(options);
  await installSpy(page);
  await page.goto(`${suite.server.origin}/host/`);
  return page;
}

test('one script tag shows the picture, with no service worker, style or global in the page', async () => {
  const button = '<button>Mine</button><div class="surface interface">Mine</div>';
  const footprint = (page) =>
    page.evaluate(async () => ({
      workers: (await navigator.serviceWorker.getRegistrations()).length,
      sheets: document.styleSheets.length + document.adoptedStyleSheets.length,
      styles: [...document.querySelectorAll('button, div')].map((each) => {
        const { font, color, position, background } = getComputedStyle(each);
        return [font, color, position, background];
      }),
      // three marks the page to warn of a second copy.
      globals: Object.keys(window).filter((name) => name !== '__THREE__'),
    }));
  const without = await footprint(await show(button));
  const page = await show(example('embedding.md', 'One script tag') + button, { serviceWorkers: 'allow' });
  await expectChart(page, FIRST_VIEW);
  expect(await footprint(page)).toEqual(without);
});

test('the script and its workers load from another origin', async () => {
  const other = await startServer();
  onTestFinished(() => other.stop());
  for (const name of readdirSync(STANDALONE)) {
    other.routes.set(`/vantage/${name}`, (request, response) =>
      sendFile(request, response.setHeader('Access-Control-Allow-Origin', '*'), join(STANDALONE, name)),
    );
  }
  const page = await show(example('embedding.md', 'One script tag').replace('vantage/', `${other.origin}/vantage/`));
  await expectChart(page, FIRST_VIEW);
  expect(other.requests.map(({ path }) => path)).toContainEqual(expect.stringMatching(/photo\.worker/));
  await expectModel(page);
});

test('the iframe shows a packed site from another origin, with its permissions', async () => {
  const elsewhere = `http://localhost:${suite.server.port}/host/site/`;
  const page = await show(example('embedding.md', 'An iframe').replace('site/', elsewhere));
  await expectChart(page, FIRST_VIEW);
  const allowed = await page.frames()[1].evaluate(() => document.featurePolicy.allowedFeatures());
  expect(allowed).toEqual(expect.arrayContaining(['xr-spatial-tracking', 'gyroscope', 'geolocation', 'fullscreen']));
});

test('the script example walks a tour', async () => {
  const script = `<script type="module">${example('embedding.md', 'Driving it from script')}</script>`;
  await expectDrivenTour(await show(`${SCRIPT}<vantage-viewer></vantage-viewer>${script}`));
});

test('properties are live, and the methods move, measure and mark the view', async () => {
  const page = await show(`${SCRIPT}<vantage-viewer src="square.jpg"></vantage-viewer>`);
  await ready(page);
  const [moves, selected] = [await recordEvents(page, 'viewchange'), await recordEvents(page, 'hotspot')];
  await onViewer(page, (viewer) => Object.assign(viewer, { yaw: -100, pitch: 20, fov: 50 }).state);
  await expectChart(page, { yaw: -100, pitch: 20, fov: 50 });
  await onViewer(page, (viewer, view) => viewer.setView(view), FIRST_VIEW);
  await expectChart(page, FIRST_VIEW);
  expect((await moves()).at(-1)).toEqual({ ...FIRST_VIEW, roll: 0 });

  const direction = await onViewer(page, (viewer) => viewer.directionAt({ x: 100, y: 120 }));
  const shown = directionOfColour((await capture(page)).pixel(100, 120));
  expect(degreesApart(direction, shown)).toBeLessThan(STILL_TOLERANCE);
  const points = await onViewer(
    page,
    (viewer, at) => [viewer.pointAt(at), viewer.pointAt({ yaw: -150, pitch: 0 })],
    direction,
  );
  expect(points).toEqual([{ x: expect.closeTo(100), y: expect.closeTo(120) }, null]);

  const id = await onViewer(page, (viewer, at) => viewer.addHotspot({ label: 'Well', ...at }), direction);
  await page.getByRole('button', { name: 'Well' }).waitFor();
  await page.mouse.click(100, 120);
  await expect.poll(selected).toMatchObject([{ id }]);
  await onViewer(page, (viewer, added) => viewer.removeHotspot(added), id);
  await page.getByRole('button', { name: 'Well' }).waitFor({ state: 'detached' });
});

test('load takes a file and a tour, goTo changes scene, a video obeys, and failures reject', async () => {
  const page = await show(`${SCRIPT}<vantage-viewer ui="none"></vantage-viewer>`);
  const bytes = [...readFileSync(chartPhoto('small.jpg', { width: 512 }))];
  await onViewer(page, (viewer, all) => viewer.load(new File([new Uint8Array(all)], 'small.jpg')), bytes);
  await expectChart(page, { yaw: 0, pitch: 0, fov: 70 });

  const scenes = [
    { id: 'square', src: 'square.jpg' },
    { id: 'walk', src: 'walk.mp4', loop: true },
  ];
  await onViewer(page, (viewer, tour) => viewer.load(tour).then(() => viewer.goTo('walk', { yaw: 45 })), {
    version: 1,
    scenes,
  });
  const playing = () => onViewer(page, ({ scene, yaw, paused, duration, t }) => ({ scene, yaw, paused, duration, t }));
  await expect.poll(playing).toMatchObject({ scene: 'walk', yaw: 45, paused: false, duration: 4 });
  await onViewer(page, (viewer) => [viewer.pause(), viewer.seek(2.5)]);
  await expect.poll(playing).toMatchObject({ paused: true, t: 2.5 });
  await onViewer(page, (viewer) => viewer.play());
  await expect.poll(playing).toMatchObject({ paused: false });

  const errors = await recordEvents(page, 'error');
  await expect(onViewer(page, (viewer) => viewer.load('gone.jpg'))).rejects.toThrow('gone.jpg');
  expect(await errors()).toMatchObject([{ file: 'gone.jpg' }]);
});

test('what is asked while a source opens applies to that source', async () => {
  const page = await show(`${SCRIPT}<vantage-viewer ui="none"></vantage-viewer>`);
  const scenes = [
    { id: 'square', src: 'square.jpg' },
    { id: 'walk', src: 'walk.mp4' },
  ];
  const now = () => onViewer(page, ({ scene, yaw, paused, muted, t }) => ({ scene, yaw, paused, muted, t }));
  const askEarly = (viewer, tour) => {
    viewer.muted = true;
    viewer.load(tour);
    viewer.yaw = 45;
    viewer.pause();
    viewer.seek(2);
    return viewer.goTo('walk');
  };
  await onViewer(page, askEarly, { version: 1, scenes });
  await expect.poll(now).toEqual({ scene: 'walk', yaw: 45, paused: true, muted: true, t: 2 });

  await onViewer(page, (viewer) => Object.assign(viewer, { scene: 'walk', t: 1 }) && undefined);
  await expect.poll(now).toMatchObject({ t: 1 });
  await onViewer(page, (viewer) => {
    Object.assign(viewer, { scene: null, t: null, src: 'square.jpg' });
    viewer.setView({ yaw: 90 });
  });
  await ready(page);
  expect(await now()).toMatchObject({ scene: 'main', yaw: 90 });
});

test('enterVR starts a session from a click, and exitVR ends it', async () => {
  const emulator = `<script src="/iwer/iwer.min.js"></script><script>
    window.headset = new IWER.XRDevice(IWER.metaQuest3);
    headset.installRuntime({ forceInstall: true });
  </script>`;
  const button = `<button style="position:fixed;top:50%" onclick="this.previousSibling.enterVR()">Go</button>`;
  const page = await show(`${emulator}${SCRIPT}<vantage-viewer src="square.jpg"></vantage-viewer>${button}`);
  await ready(page);
  const isInVr = () => page.evaluate(() => Boolean(headset.activeSession));
  await page.getByRole('button', { name: 'Go', exact: true }).click();
  await expect.poll(isInVr).toBe(true);
  await onViewer(page, (viewer) => viewer.exitVR());
  await expect.poll(isInVr).toBe(false);
});

test('several viewers share a page, and removing them frees everything', async () => {
  const viewer = (src, yaw) =>
    `<vantage-viewer src="${src}" yaw="${yaw}" ui="none" style="height:120px"></vantage-viewer>`;
  const watchContexts = `<script>{
    const { getContext } = HTMLCanvasElement.prototype;
    window.contexts = new Set();
    HTMLCanvasElement.prototype.getContext = function (...args) {
      const context = getContext.apply(this, args);
      if (args[0] === 'webgl2') contexts.add(context);
      return context;
    };
  }</script>`;
  const page = await show(
    watchContexts + SCRIPT + viewer('square.jpg', 0) + viewer('square.jpg', 120) + viewer('river/index.m3u8', 0),
  );
  async function expectYaws(yaws) {
    const worst = (shot) =>
      Math.max(
        ...yaws.map((yaw, row) => degreesApart(directionOfColour(shot.pixel(240, 60 + 120 * row)), { yaw, pitch: 0 })),
      );
    await expect.poll(async () => worst(await capture(page))).toBeLessThan(3);
  }
  const liveContexts = () => page.evaluate(() => [...contexts].filter((context) => !context.isContextLost()).length);
  await expectYaws([0, 120, 90]);
  expect(await liveContexts()).toBe(3);

  await page.evaluate(() => {
    document.querySelector('vantage-viewer').remove();
    document.querySelector('vantage-viewer').yaw = -60;
  });
  await expectYaws([-60, 90]);
  await expect.poll(liveContexts).toBe(2);

  await page.evaluate(() => {
    for (const each of document.querySelectorAll('vantage-viewer')) each.remove();
  });
  await expect.poll(liveContexts).toBe(0);
  await expect.poll(() => spied(page)).toMatchObject({ workers: 0, players: 0, bitmaps: 0 });
  const { draws } = await spied(page);
  await frames(page, 5);
  expect((await spied(page)).draws).toBe(draws);
});

test('a removed viewer can be collected', async () => {
  writeFileSync(join(folder, 'index.html'), hostPage(SCRIPT));
  const page = await suite.newPage();
  await page.goto(`${suite.server.origin}/host/`);
  await page.evaluate(async () => {
    window.removed = [];
    for (const src of ['square.jpg', 'walk.mp4', 'river/index.m3u8', 'wall.glb', 'site/tour.json']) {
      const viewer = document.body.appendChild(document.createElement('vantage-viewer'));
      await viewer.load(src);
      viewer.remove();
      removed.push(new WeakRef(viewer));
    }
  });
  const kept = async () => {
    await page.requestGC();
    return page.evaluate(() => removed.map((each) => Boolean(each.deref())));
  };
  await expect.poll(kept, { timeout: 10_000 }).toEqual([false, false, false, false, false]);
});

test('the wheel and a vertical swipe scroll the page, and Ctrl with the wheel zooms', async () => {
  const body = `${SCRIPT}<vantage-viewer src="square.jpg" fov="70"></vantage-viewer><div style="height:2000px"></div>`;
  const page = await show(body, { hasTouch: true });
  await ready(page);
  const scrolled = () => page.evaluate(() => scrollY);
  await page.mouse.move(240, 150);
  await page.mouse.wheel(0, 40);
  await expect.poll(scrolled).toBe(40);
  expect((await viewOf(page)).fov).toBe(70);

  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  await expect.poll(async () => (await viewOf(page)).fov).toBeLessThan(70);
  expect(await scrolled()).toBe(40);

  const session = await page.context().newCDPSession(page);
  const touch = (type, touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', [{ x: 240, y: 200 }]);
  for (const y of [170, 140, 110, 80]) await touch('touchMove', [{ x: 240, y }]);
  await touch('touchEnd', []);
  await expect.poll(scrolled).toBeGreaterThan(80);
});
