import sharp from 'sharp';
import { expect, test } from 'vitest';
import { ready } from '../support/browser';
import { chartPhoto, chartVideo, degreesApart, directionOfColour } from '../support/chart';
import { ffmpeg, made } from '../support/files';
import { enterVr, expectEyes, eyeOf, HEADSET_WINDOW, installHeadset, turnHead } from '../support/headset';
import { capture, expectChart } from '../support/pixels';
import { frames } from '../support/spy';
import { browserSuite } from '../support/suite';
import { button, serveTour, twoRooms } from '../support/tours';
import { onViewer, recordEvents, sceneOf, setAttributes, viewOf } from '../support/viewer';

const suite = browserSuite();
const chart = () => suite.server.url(chartPhoto());
const yawOf = async (page) => (await viewOf(page)).yaw;

async function drag(page, across, down = 0) {
  await page.mouse.move(240, 130);
  await page.mouse.down();
  await page.mouse.move(240 + across, 130 + down, { steps: 3 });
}

async function expectStill(page) {
  const before = await viewOf(page);
  await frames(page, 20);
  expect(await viewOf(page)).toEqual(before);
}

test('the view turns by itself until it is touched or paused, and again afterwards', async () => {
  const page = await suite.open({ src: chart(), autorotate: -10, fov: 70 });
  await expect.poll(() => yawOf(page)).toBeLessThan(-5);
  await button(page, 'Pause rotation').click();
  await expectStill(page);
  await expectChart(page, await viewOf(page));

  const paused = await yawOf(page);
  await button(page, 'Resume rotation').click();
  await expect.poll(() => yawOf(page)).toBeLessThan(paused - 1);
  await drag(page, 0);
  await expectStill(page);
  await page.mouse.up();
  const touched = await yawOf(page);
  await expect.poll(() => yawOf(page)).toBeLessThan(touched - 1);
});

test('with reduced motion nothing moves until the visitor asks, and in a headset the view never turns', async () => {
  const src = serveTour(suite.server, twoRooms(suite.server), { autorotate: 30, planet: 'opening' });
  const page = await suite.open({ src }, { reducedMotion: 'reduce', before: installHeadset, viewport: HEADSET_WINDOW });
  await button(page, 'To the yard').waitFor();
  await expectStill(page);
  await button(page, 'Resume rotation').click();
  await expect.poll(() => yawOf(page)).toBeGreaterThan(5);
  await enterVr(page);
  // The press that entered holds the rotation for a while anyway.
  await page.evaluate('viewer().stage.animate(5.5, () => {})');
  await expectStill(page);
});

test('a slideshow waits for a film and a narration, passes over a broken scene, and comes round', async () => {
  const voice = made('voice.wav', 2, (path) => ffmpeg('-f', 'lavfi', '-i', 'sine=440:d=2', path));
  const scenes = [
    { id: 'still', src: chart() },
    { id: 'film', src: suite.server.url(chartVideo('chart.mp4', { seconds: 2 })), loop: true },
    { id: 'broken', src: '/missing.jpg' },
    { id: 'told', src: chart(), sounds: [{ src: suite.server.url(voice) }] },
  ];
  const page = await suite.open({ src: serveTour(suite.server, scenes) });
  await page.mouse.click(240, 100);
  const length = await page.evaluate('history.length');
  const changes = await onViewer(page, (viewer) => {
    const seen = [];
    viewer.slideshow = 0.2;
    return new Promise((done) =>
      viewer.addEventListener('scenechange', ({ detail: { scene }, timeStamp }) => {
        if (seen.push({ scene, timeStamp }) === 3) done(seen);
      }),
    );
  });
  expect(changes.map(({ scene }) => scene)).toEqual(['film', 'told', 'still']);
  // Neither can end sooner than it lasts, however slow the machine.
  expect(changes[1].timeStamp - changes[0].timeStamp).toBeGreaterThan(1700);
  expect(changes[2].timeStamp - changes[1].timeStamp).toBeGreaterThan(1700);
  expect(await page.evaluate('history.length')).toBe(length);
  await button(page, 'Pause slideshow').click();
  await button(page, 'Resume slideshow').waitFor();
});

test('a kiosk has no way out, keeps the screen on, and starts over when it is left or put down', async () => {
  const hotspots = [
    { label: 'To the yard', yaw: 20, pitch: 0, to: 'yard' },
    { label: 'The shop', yaw: -10, pitch: 0, url: 'https://example.org/' },
    { label: 'The well', yaw: -20, pitch: 10, text: 'Deep.', url: 'https://example.org/' },
  ];
  const src = serveTour(suite.server, twoRooms(suite.server, { hall: { hotspots } }), { kiosk: 600 });
  const before = async (page) => {
    await installHeadset(page);
    await page.addInitScript(
      'window.locks = 0; navigator.wakeLock.request = async () => ({ held: ++locks, release() {} })',
    );
  };
  const page = await suite.open({ src, yaw: 10, fov: 70 }, { before, viewport: HEADSET_WINDOW });
  expect(await page.evaluate('locks')).toBe(1);
  await button(page, 'More').click();
  await button(page, 'Little planet').waitFor();
  for (const name of ['Open', 'Library', 'Edit this tour', 'Picture', 'Statistics', 'Share', 'The shop'])
    expect(await button(page, name).count(), name).toBe(0);
  await page.keyboard.press('Escape');
  await button(page, 'The well').press('Enter');
  await page.getByText('Deep.').waitFor();
  expect(await page.getByRole('link').count()).toBe(0);

  const changes = await recordEvents(page, 'scenechange');
  await button(page, 'To the yard').press('Enter');
  await expect.poll(() => sceneOf(page)).toBe('yard');
  await setAttributes(page, { kiosk: 0.5 });
  await expect.poll(async () => (await changes()).map(({ scene }) => scene)).toEqual(['yard', 'hall']);
  await expectChart(page, { yaw: 10, pitch: 0, fov: 70 }, { probes: [[0.7, 0.3]] });

  await setAttributes(page, { kiosk: 600 });
  await enterVr(page);
  await onViewer(page, (viewer) => viewer.goTo('yard'));
  for (const state of ['hidden', 'visible']) {
    await page.evaluate(`device.updateVisibilityState('${state}')`);
    await expect.poll(() => page.evaluate('device.activeSession.visibilityState')).toBe(state);
  }
  await expect.poll(() => sceneOf(page)).toBe('hall');
});

test('limits keep the view off the tripod, and a nadir covers it, upright and in a headset too', async () => {
  const green = { width: 64, height: 32, channels: 3, background: '#00ff00' };
  const logo = await sharp({ create: green }).extend({ bottom: 32, background: '#000000' }).png().toBuffer();
  suite.server.routes.set('/logo.png', (_request, response) => response.end(logo));
  const scenes = [{ id: 'a', src: chart(), limits: { yaw: [-100, 100], pitch: [-40, 90], fov: [50, 80] } }];
  const src = serveTour(suite.server, scenes, { nadir: { src: '/logo.png', size: 60 } });
  const page = await suite.open({ src, pitch: -80, fov: 20 }, { before: installHeadset, viewport: HEADSET_WINDOW });
  await expectChart(page, { yaw: 0, pitch: -15, fov: 50 });

  await setAttributes(page, { limits: 'none', pitch: -90, fov: 90 });
  const colours = async (shot) => [shot.at(0.5, 0.4), shot.at(0.5, 0.6)];
  const HALVES = [
    [0, 255, 0],
    [0, 0, 0],
  ];
  await expect.poll(async () => colours(await capture(page))).toEqual(HALVES);
  expect(directionOfColour((await capture(page)).at(0.5, 0.19)).pitch).toBeCloseTo(-58, -0.5);

  await setAttributes(page, { limits: null });
  await enterVr(page);
  await expectEyes(page, { yaw: 0, pitch: 0 });
  await turnHead(page, 0, -90);
  await expect.poll(async () => colours(eyeOf(await capture(page), 'right'))).toEqual(HALVES);
});

/** Where a stereographic view from below looks: the ground in the middle, and `yaw` at the top. */
function planetError(shot, yaw) {
  const errors = [
    [0.52, 0.5],
    [0.5, 0.24],
    [0.8, 0.5],
    [0.2, 0.6],
  ].map(([x, y]) => {
    const [right, up] = [((2 * x - 1) * shot.width) / shot.height, 1 - 2 * y];
    const pitch = (2 * Math.atan(Math.hypot(right, up) * Math.tan((62.5 * Math.PI) / 180)) * 180) / Math.PI - 90;
    return degreesApart(directionOfColour(shot.at(x, y)), {
      yaw: yaw + (Math.atan2(right, up) * 180) / Math.PI,
      pitch,
    });
  });
  return Math.max(...errors);
}

test('the little planet has the ground in the middle, and unrolls into the first view', async () => {
  const src = serveTour(suite.server, twoRooms(suite.server, { hall: { view: { yaw: 30, pitch: 10, fov: 70 } } }));
  const page = await suite.open({ src, planet: '' });
  const expectPlanet = (yaw, tolerance = 1.5) =>
    expect.poll(async () => planetError(await capture(page), yaw)).toBeLessThan(tolerance);
  await expectPlanet(30);
  expect(await button(page, 'To the yard').count()).toBe(0);
  await button(page, 'Step inside').click();
  await button(page, 'To the yard').waitFor();
  await expectChart(page, { yaw: 30, pitch: 10, fov: 70 });

  await setAttributes(page, { src: suite.server.url(chartVideo()), projection: 'equirect' });
  await expectPlanet(0, 3);

  await page.goto(suite.server.link({ src, planet: 'opening' }));
  await ready(page);
  await button(page, 'To the yard').waitFor();
  await expectChart(page, { yaw: 30, pitch: 10, fov: 70 });
});
