import { ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { saveOffline, workerIsReady } from '../support/device';
import { dracoWall } from '../support/draco-wall';
import { ffmpeg, made } from '../support/files';
import { hlsTs } from '../support/hls';
import { startServer } from '../support/server';
import { installSpy } from '../support/spy';
import { serveTour } from '../support/tours';
import { printRatio } from './report';
import { withDetachableBrowser } from './unwatched';
import { memoryOf } from './watch';

const PATIENCE_MS = 20 * 60_000;
const FLAGS = ['--js-flags=--expose-gc', '--enable-precise-memory-info', '--window-size=700,400'];

/** Goes on as soon as each scene is on screen. After each of `counts` changes it settles, and reports to `address`. */
const script = (counts, address) => `void (async () => {
  const viewer = document.querySelector('vantage-viewer');
  const ids = ['film', 'stream', 'model', 'told', 'photo'];
  const pause = (time) => new Promise((done) => setTimeout(done, time));
  await pause(2000);
  for (const count of ${JSON.stringify(counts)}) {
    for (let step = 0; step < count; step++) {
      const arrival = viewer.goTo(ids[step % ids.length]);
      const shown = new Promise((done) => viewer.addEventListener('scenechange', done, { once: true }));
      await (step === count - 1 || ids[step % ids.length] === 'model' ? arrival : Promise.race([arrival, shown]));
    }
    for (const time of [5000, 500]) await pause(time).then(() => gc());
    const figures = new URLSearchParams({ heap: performance.memory.usedJSHeapSize, textures: spy.textureBytes });
    await fetch('${address}?' + figures, { mode: 'no-cors', cache: 'no-store' });
  }
})()`;

/** A saved kiosk with no server, after 50 scene changes and after 500 more. It is one run. */
export async function kiosk() {
  const server = await startServer();
  const wall = await dracoWall();
  server.routes.set('/wall.glb', (_request, response) => response.end(wall));
  const photo = server.url(chartPhoto('chart.jpg', { width: 4096 }));
  const voice = made('voice.wav', 2, (path) => ffmpeg('-f', 'lavfi', '-i', 'sine=440:d=2', path));
  const scenes = [
    { id: 'photo', src: photo, hotspots: [{ to: 'film', yaw: 0, pitch: 0 }] },
    { id: 'film', src: server.url(chartVideo()) },
    { id: 'stream', src: server.url(hlsTs()) },
    { id: 'model', src: photo, models: [{ src: '/wall.glb' }] },
    { id: 'told', src: photo, sounds: [{ src: server.url(voice) }] },
  ];
  const listener = await startServer();
  const [early, late] = await withDetachableBrowser(async (browser) => {
    const [page] = browser.contexts()[0].pages();
    await installSpy(page);
    await page.goto(server.link({ src: serveTour(server, scenes), kiosk: 600 }));
    await ready(page);
    await Promise.all([saveOffline(page), workerIsReady(page)]);
    await server.stop();
    const memory = await memoryOf(browser);
    const report = () =>
      new Promise((resolve, reject) => {
        AbortSignal.timeout(PATIENCE_MS).onabort = () => reject(new Error('The kiosk stopped.'));
        listener.routes.set('/figures', ({ url }, response) => {
          resolve({ browser: memory(), ...Object.fromEntries(new URLSearchParams(url.split('?')[1])) });
          response.end();
        });
      });
    await page.evaluate(script([50, 500], `${listener.origin}/figures`));
    await browser.close();
    return [await report(), await report()];
  }, FLAGS).finally(() => listener.stop());
  const options = { unit: 'MiB', against: 'before them', most: 1.25 };
  for (const [key, name] of Object.entries({
    browser: 'the browser’s memory',
    heap: 'script heap',
    textures: 'texture memory',
  }))
    printRatio(`A kiosk after 500 scene changes: ${name}`, [late[key]], [early[key]], options);
}
