import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ready } from '../support/browser';
import { chartPhoto } from '../support/chart';
import { hlsEncrypted, hlsFmp4, hlsTs } from '../support/hls';
import { expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { sendFile } from '../support/server';
import { browserSuite } from '../support/suite';
import { serveTour } from '../support/tours';

const suite = browserSuite();
const VIEW = { yaw: 40, fov: 70 };

const requestsFor = (pattern) => suite.server.requests.filter(({ path }) => pattern.test(path)).length;

/** Holds the app's script back until a file that matches `awaited` has been asked for. */
async function openLate(src, awaited) {
  suite.server.requests.length = 0;
  const page = await suite.newPage();
  const asked = expect.poll(() => requestsFor(awaited)).toBeGreaterThan(0);
  await page.route('**/assets/index-*.js', (route) => asked.then(() => route.continue()));
  await page.goto(suite.server.link({ src, ui: 'none', ...VIEW }), { waitUntil: 'commit' });
  await asked;
  await ready(page);
  return page;
}

test('a tour’s first picture is asked for before the app has come, and only once', async () => {
  const scenes = [
    { id: 'a', src: '/other.jpg' },
    { id: 'b', src: suite.server.url(chartPhoto()) },
  ];
  await expectChart(await openLate(serveTour(suite.server, scenes, { start: 'b' }), /chart\.png/), VIEW);
  expect([/chart\.png/, /\.json$/, /other/].map(requestsFor)).toEqual([1, 1, 0]);
});

test.each([
  ['with an init segment', hlsFmp4],
  ['with a key', hlsEncrypted],
])('so is the first segment of a stream %s', async (_, stream) => {
  const first = /0\.(ts|m4s)$/;
  const page = await openLate(suite.server.url(stream()), first);
  await expectChart(page, VIEW, { tolerance: VIDEO_TOLERANCE });
  expect(requestsFor(first)).toBe(1);
});

test('a first segment that failed so early is asked for again', async () => {
  const src = suite.server.url(hlsTs());
  const path = new URL('index0.ts', src).pathname;
  suite.server.routes.set(path, (request, response) =>
    requestsFor(/0\.ts$/) > 1
      ? sendFile(request, response, join(dirname(hlsTs()), 'index0.ts'))
      : response.writeHead(503).end(),
  );
  await expectChart(await openLate(src, /0\.ts$/), VIEW, { tolerance: VIDEO_TOLERANCE });
  expect(requestsFor(/0\.ts$/)).toBe(2);
});
