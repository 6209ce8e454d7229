import { expect, test } from 'vitest';
import { ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { hlsTs } from '../support/hls';
import { pick } from '../support/picker';
import { capture, expectChart } from '../support/pixels';
import { sendFile } from '../support/server';
import { frames, installSpy, spied } from '../support/spy';
import { browserSuite } from '../support/suite';
import { button, serveTour, twoRooms } from '../support/tours';
import { onViewer, recordEvents, viewOf } from '../support/viewer';

const suite = browserSuite();
const rooms = (changes, parameters = {}, options = {}) =>
  suite.open({ src: serveTour(suite.server, twoRooms(suite.server, changes)), ...parameters }, options);
const IN_THE_YARD = { yaw: 130, fov: 70 };

test.for(['mouse', 'touch', 'keyboard'])('a link is followed by %s', async (way) => {
  const page = await rooms({}, {}, { hasTouch: way === 'touch' });
  const [scenes, hotspots] = [await recordEvents(page, 'scenechange'), await recordEvents(page, 'hotspot')];
  const door = button(page, 'To the yard');
  await { mouse: () => door.click(), touch: () => door.tap(), keyboard: () => door.press('Enter') }[way]();
  await expectChart(page, IN_THE_YARD);
  expect(await scenes()).toEqual([{ scene: 'yard', title: 'The yard', previous: 'hall' }]);
  expect(await hotspots()).toMatchObject([{ id: 'door', scene: 'hall' }]);
});

test('a text is shown as typed', async () => {
  const page = await rooms();
  await button(page, 'The well').click();
  expect(await page.getByRole('dialog', { name: 'The well' }).locator('p').textContent()).toBe('Dug in <b>1620</b>.');
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
});

test('the address follows the scene, and Back returns to the view that was left', async () => {
  const page = await rooms({}, { yaw: 15 });
  await button(page, 'To the yard').click();
  await page.waitForURL(/scene=yard/);
  expect(page.url()).not.toContain('yaw=');
  await page.goBack();
  await expectChart(page, { yaw: 15, fov: 70 });
  await page.goForward();
  await expectChart(page, IN_THE_YARD);
  await page.reload();
  await expectChart(page, IN_THE_YARD);
});

test('after a source has failed to open, the address follows the tour that stayed', async () => {
  const page = await rooms();
  const address = page.url();
  const notes = { name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('Milk and eggs') };
  await pick(page, 'Open', notes);
  await button(page, 'Dismiss').click();
  await page.waitForURL(address);
  await pick(page, 'Open', notes);
  await button(page, 'Dismiss').waitFor();
  await button(page, 'To the yard').dispatchEvent('click');
  await page.waitForURL(/src=.*scene=yard/);
  await page.goBack();
  await expectChart(page, { fov: 70 });
});

test.for([
  ['keep', 10],
  ['bearing', -20],
  [{ yaw: -90 }, -90],
])('a link with the view %o arrives at yaw %i', async ([view, yaw]) => {
  const page = await rooms(
    { hall: { north: 20, hotspots: [{ label: 'On', to: 'yard', view }] }, yard: { north: 50 } },
    { yaw: 10 },
  );
  await button(page, 'On').click();
  await expectChart(page, { yaw: yaw + 90, fov: 70 });
});

test('ui=none shows the scene alone', async () => {
  const page = await rooms({}, { ui: 'none', yaw: 20 });
  expect(await page.getByRole('button').count()).toBe(0);
  await expectChart(
    page,
    { yaw: 20, fov: 70 },
    {
      probes: [
        [0.5, 0.5],
        [0.05, 0.05],
        [0.95, 0.95],
      ],
    },
  );
});

test('the old scene stays until the new one can be shown, and no frame is dark', async () => {
  const held = [];
  suite.server.routes.set('/slow.jpg', (request, response) =>
    held.push(() => sendFile(request, response, chartPhoto('hall.jpg'))),
  );
  const page = await rooms({ yard: { src: '/slow.jpg' } });
  await button(page, 'To the yard').click();
  await page.getByRole('progressbar').waitFor();
  await expectChart(
    page,
    { fov: 70 },
    {
      probes: [
        [0.3, 0.65],
        [0.2, 0.5],
      ],
    },
  );
  await onViewer(page, ({ viewer: { stage } }) => {
    const { renderer } = stage;
    const [gl, render, pixel] = [renderer.getContext(), renderer.render, new Uint8Array(4)];
    window.greens = [];
    renderer.render = (...args) => {
      render.apply(renderer, args);
      gl.readPixels(60, 180, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      greens.push(pixel[1]);
    };
  });
  for (const release of held) release();
  await button(page, 'Indoors').waitFor();
  await ready(page);
  const greens = await page.evaluate('greens');
  expect(greens.length).toBeGreaterThan(0);
  expect(Math.min(...greens)).toBeGreaterThan(120);
});

test('a scene that fails leaves the old one usable, and can be tried again', async () => {
  const page = await rooms({ yard: { src: '/later.jpg' } });
  await button(page, 'To the yard').click();
  expect(await page.getByRole('alert').textContent()).toMatch(/later\.jpg.*not found.*Check the address/);
  await page.keyboard.press('ArrowLeft');
  expect((await viewOf(page)).yaw).toBeLessThan(0);
  suite.server.routes.set('/later.jpg', (request, response) => sendFile(request, response, chartPhoto('hall.jpg')));
  await button(page, 'Try again').click();
  await expectChart(page, { yaw: 40, fov: 70 });
});

test('a load that is overtaken is cancelled', async () => {
  let isClosed = false;
  suite.server.routes.set('/endless.jpg', (_, response) =>
    response.on('close', () => (isClosed = true)).write(Buffer.from([0xff, 0xd8, 0xff])),
  );
  const page = await rooms({ hall: { hotspots: [] } });
  await onViewer(page, (viewer) => void viewer.load('/endless.jpg'));
  await expect.poll(() => suite.server.requests.some(({ path }) => path === '/endless.jpg')).toBe(true);
  await onViewer(page, (viewer) => viewer.goTo('yard'));
  await expect.poll(() => isClosed).toBe(true);
  await expectChart(page, IN_THE_YARD);
});

test('after 50 scene changes, textures, buffers, bitmaps, workers and players are as after 5', async () => {
  const files = [chartPhoto('hall.jpg'), chartVideo(), chartPhoto(), hlsTs(), chartPhoto('hall.jpg')];
  const scenes = files.map((file, index) => ({
    id: `${index}`,
    src: suite.server.url(file),
    hotspots: [{ yaw: 0, to: '0' }],
  }));
  const page = await suite.open(
    { src: serveTour(suite.server, scenes) },
    { before: installSpy, viewport: { width: 160, height: 120 } },
  );
  const counts = async () => {
    const { textures, buffers, bitmaps, workers, players } = await spied(page);
    return { textures, buffers, bitmaps, workers, players };
  };
  // Each step is taken as soon as the last is on screen, in the middle of its fade.
  const walk = (steps) =>
    onViewer(
      page,
      async (viewer, count) => {
        for (let step = 1; step < count; step++)
          await new Promise((shown) => [
            viewer.addEventListener('scenechange', shown, { once: true }),
            viewer.goTo(`${step % 5}`),
          ]);
        await viewer.goTo('0');
      },
      steps,
    );
  await walk(5);
  await frames(page);
  const before = await counts();
  await walk(50);
  await expect.poll(counts).toEqual(before);
  expect(before).toMatchObject({ bitmaps: 0, players: 0 });
  expect((await capture(page)).at(0.1, 0.5)[2]).toBeGreaterThan(150);
});
