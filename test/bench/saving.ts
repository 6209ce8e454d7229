import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { launchWithProfile, ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { workerIsReady } from '../support/device';
import { startServer } from '../support/server';
import { column, inTurn, printRatio } from './report';
import { watchMemory } from './watch';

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

async function measure(megabytes, save) {
  const [server, profile] = [await startServer(), mkdtempSync(join(tmpdir(), 'vantage-'))];
  servePadded(server, megabytes);
  const context = await launchWithProfile(profile, { isWhole: true });
  try {
    const page = await context.newPage();
    await page.goto(server.link({ src: '/tour.json' }));
    await Promise.all([ready(page), workerIsReady(page)]);
    const stop = await watchMemory(context.browser());
    const start = performance.now();
    await save(page);
    return { time: performance.now() - start, memory: stop() };
  } finally {
    await Promise.all([context.close(), server.stop()]);
    rmSync(profile, { recursive: true });
  }
}

async function bySaveOffline(page) {
  await page.getByRole('button', { name: 'Save offline' }).click();
  await page.waitForFunction('document.body.textContent.includes("Available offline")', undefined, {
    timeout: 300_000,
    polling: 50,
  });
}

const withNoChecks = (page) =>
  page.evaluate(
    `caches.open('plain').then(async (cache) => cache.put('/film.mp4', await fetch('/film.mp4', { cache: 'no-store' })))`,
  );

export async function saving({ runs }) {
  const { large, plain, small } = await inTurn(runs, {
    large: () => measure(1000, bySaveOffline),
    plain: () => measure(1000, withNoChecks),
    small: () => measure(100, bySaveOffline),
  });
  printRatio('Saving 1 GB: time', column(large, 'time'), column(plain, 'time'), {
    unit: 's',
    against: '`fetch` into a cache',
    most: 2,
  });
  printRatio('Saving 1 GB: peak memory', column(large, 'memory'), column(small, 'memory'), {
    unit: 'MiB',
    against: 'saving 100 MB',
    most: 1.25,
  });
}
