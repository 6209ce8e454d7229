// One short visit in the engines of Firefox and Safari. Every other browser test runs in Chromium.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chartPhoto, chartVideo } from '../support/chart';
import { dracoWall, expectWall } from '../support/draco-wall';
import { startDisplay } from '../support/engines/display';
import { firefoxPath, startFirefox } from '../support/engines/firefox';
import { startWebKit, webKitPath } from '../support/engines/webkit';
import { hlsTs, TURNED } from '../support/hls';
import { expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { PROJECTED } from '../support/projections';
import { servePartly } from '../support/serve-partly';
import { startServer } from '../support/server';
import { serveTour, twoRooms } from '../support/tours';

const ENGINES = [
  { name: 'Firefox', path: firefoxPath, start: startFirefox, videoTolerance: VIDEO_TOLERANCE },
  // GStreamer's own conversion of video to RGB puts the chart's colours about 7° off.
  { name: 'WebKit', path: webKitPath, start: startWebKit, videoTolerance: VIDEO_TOLERANCE + 7 },
];

const VIEWER = "document.querySelector('vantage-viewer')";
const VIEW = { yaw: 30, pitch: 10, fov: 70 };

/** An expression for what matches, in the page and in the viewer. */
const allOf = (selector) =>
  `[document, ${VIEWER}.shadowRoot].flatMap((root) => [...(root?.querySelectorAll(${JSON.stringify(selector)}) ?? [])])`;

// Both need Xvfb, which the set-up installs with them where there is apt. CI never skips.
for (const { name, path, start, videoTolerance } of ENGINES) {
  describe.skipIf(!path && !process.env.CI)(name, () => {
    let [display, page, server] = [];
    beforeAll(async () => {
      [display, server] = await Promise.all([startDisplay(), startServer()]);
      page = await start(display.env);
    });
    afterAll(async () => {
      await Promise.allSettled([page?.stop(), server?.stop()]);
      await display?.stop();
    });

    const outcome = () =>
      page.evaluate(`${allOf('[role=alert]')}.map((alert) => alert.textContent).join() || ${VIEWER}.state`);
    const ready = () => expect.poll(outcome, { timeout: 60_000 }).toBe('ready');
    async function open(parameters) {
      await page.goto(server.link(parameters));
      await ready();
    }
    async function show(attributes) {
      await page.evaluate(`Object.assign(${VIEWER}, ${JSON.stringify(attributes)}) && null`);
      await ready();
    }
    const boxOf = (label) =>
      page.evaluate(`${allOf(`button[aria-label="${label}"]`)}[0]?.getBoundingClientRect().toJSON() ?? null`);
    async function press(label) {
      await expect.poll(() => boxOf(label), { message: label }).not.toBeNull();
      const { x, y, width, height } = await boxOf(label);
      await page.clickAt({ x: Math.round(x + width / 2), y: Math.round(y + height / 2) });
    }
    async function expectPlaying(view) {
      await expectChart(page, view, { tolerance: videoTolerance });
      await expect.poll(() => page.evaluate(`${VIEWER}.t`)).toBeGreaterThan(0.5);
    }

    test('a photo, a cube and each eye of a stereo pair are right', async () => {
      await open({ src: server.url(chartPhoto('large.jpg', { width: 4096 })), ...VIEW, ui: 'none' });
      await expectChart(page, VIEW);
      await show({ src: server.url(chartPhoto('cube.png', PROJECTED['cube 6x1'])) });
      await expectChart(page, VIEW);
      await show({ src: server.url(chartPhoto('eyes.jpg', { stereo: 'top-bottom' })), stereo: 'top-bottom' });
      await expectChart(page, VIEW);
      await show({ stereo: 'bottom-top' });
      await expectChart(page, VIEW, { negative: true });
    });

    test('a large JPEG is drawn before its last bytes have come', async () => {
      const bytes = readFileSync(chartPhoto('arriving.jpg', { width: 5376 }));
      const serving = servePartly(server, '/arriving.jpg', bytes, 0.95);
      await page.goto(server.link({ src: '/arriving.jpg', ...VIEW, ui: 'none' }));
      await expectChart(page, VIEW);
      (await serving).end();
      await ready();
      await expectChart(page, VIEW);
    });

    test('an MP4 and an HLS stream play', async () => {
      await open({ src: server.url(chartVideo()), ...VIEW, projection: 'equirect', ui: 'none' });
      await expectPlaying(VIEW);
      await show({ src: server.url(hlsTs({ filter: TURNED })) });
      await expectPlaying({ ...VIEW, yaw: VIEW.yaw + 90 });
    });

    test('a hotspot leads to a scene with a model', async () => {
      const wall = await dracoWall();
      server.routes.set('/wall.glb', (_request, response) => response.end(wall));
      const yard = { view: { yaw: 0, pitch: 0, fov: 70 }, models: [{ src: '/wall.glb' }] };
      await open({ src: serveTour(server, twoRooms(server, { yard })) });
      await press('To the yard');
      await expectWall(page);
    });

    test('a saved tour opens and plays with the server stopped', async () => {
      const film = { id: 'film', src: server.url(hlsTs({ filter: TURNED })), projection: 'equirect' };
      const src = serveTour(server, [...twoRooms(server), film]);
      await open({ src });
      await press('Save offline');
      await expect.poll(() => boxOf('Available offline'), { timeout: 60_000 }).not.toBeNull();
      await server.stop();
      await open({ src, ...VIEW, ui: 'none' });
      await expectChart(page, VIEW);
      await open({ src, scene: 'film', ...VIEW, ui: 'none' });
      await expectPlaying({ ...VIEW, yaw: VIEW.yaw + 90 });
    });
  });
}
