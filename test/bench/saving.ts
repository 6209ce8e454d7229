import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { workerIsReady } from '../support/device';
import { startServer } from '../support/server';
import { inTurn, printRatio } from './report';
import { withDetachableBrowser } from './unwatched';
import { pause, watchMemory } from './watch';

/** A film, padded by a box that runs to the end of the file. */
function servePadded(server, megabytes) {
  const head = Buffer.concat([readFileSync(chartVideo()), Buffer.from('\0\0\0\0free')]);
  const parts = [head, ...Array(megabytes).fill(randomBytes(1e6))];
  server.routes.set('/film.mp4', (_, response) =>
    Readable.from(parts).pipe(
      response.writeHead(200, { ETag: '"1"', 'Content-Length': head.length + 1e6 * megabytes }),
    ),
  );
  server.routes.set('/tour.json', {
    version: 1,
    scenes: [
      { id: 'a', src: server.url(chartPhoto()) },
      { id: 'b', src: '/film.mp4' },
    ],
  });
}

/** Gives milliseconds, or bytes with `isSampled`, which slows the browser. */
async function measure(megabytes, script, { isSampled = false } = {}) {
  const server = await startServer();
  servePadded(server, megabytes);
  const asked = (path) => new Promise((resolve) => server.routes.set(path, (_, response) => resolve(response)));
  const [starting, ending] = [asked('/start'), asked('/end')];
  return withDetachableBrowser(async (browser) => {
    const [page] = browser.contexts()[0].pages();
    await page.goto(server.link({ src: '/tour.json' }));
    await Promise.all([ready(page), workerIsReady(page)]);
    const ask = (path) => `fetch('${path}', { cache: 'no-store' })`;
    await page.evaluate(`void ${ask('/start')}.then(async () => { ${script} }).then(() => ${ask('/end')})`);
    const [waiting, stop] = await Promise.all([starting, isSampled && watchMemory(browser)]);
    await browser.close();
    await pause(1000);
    const start = performance.now();
    waiting.end();
    await Promise.race([
      ending,
      once(AbortSignal.timeout(300_000), 'abort').then(() => Promise.reject(new Error('Saving did not end.'))),
    ]);
    return stop ? stop() : performance.now() - start;
  }).finally(() => server.stop());
}

const bySaveOffline = `
  [...document.querySelectorAll('button')].find((button) => (button.ariaLabel ?? button.textContent) === 'Save offline').click();
  while (!document.body.textContent.includes('Available offline')) await new Promise((done) => setTimeout(done, 50));`;

const withNoChecks = `await (await caches.open('plain')).put('/film.mp4', await fetch('/film.mp4', { cache: 'no-store' }))`;

export async function saving({ runs }) {
  const { checked, plain, large, small } = await inTurn(runs, {
    checked: () => measure(1000, bySaveOffline),
    plain: () => measure(1000, withNoChecks),
    large: () => measure(1000, bySaveOffline, { isSampled: true }),
    small: () => measure(100, bySaveOffline, { isSampled: true }),
  });
  printRatio('Saving 1 GB: time', checked, plain, {
    unit: 's',
    against: '`fetch` into a cache',
    most: 2,
  });
  printRatio('Saving 1 GB: peak memory', large, small, {
    unit: 'MiB',
    against: 'saving 100 MB',
    most: 1.25,
  });
}
