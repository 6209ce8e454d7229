import { expect, test } from 'vitest';
import { ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import {
  aim,
  aimAtItem,
  callMenu,
  chooseItem,
  enterVr,
  expectEyes,
  eyeOf,
  flickStick,
  HEADSET_WINDOW,
  installHeadset,
  isInVr,
  leaveVr,
  panelTexts,
  press,
  setButton,
  turnHead,
} from '../support/headset';
import { hlsDiscontinuous, hlsMaster } from '../support/hls';
import { capture, expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { PROJECTED } from '../support/projections';
import { frames, installSpy, spied } from '../support/spy';
import { browserSuite } from '../support/suite';
import { vrPhoto } from '../support/tagged';
import { button, serveTour, twoRooms } from '../support/tours';
import { onViewer, recordEvents, setAttributes, viewOf } from '../support/viewer';

const suite = browserSuite();

async function visit(parameters, prepare) {
  const before = async (page) => {
    await installHeadset(page);
    await prepare?.(page);
  };
  const page = await suite.open(parameters, { viewport: HEADSET_WINDOW, before });
  await enterVr(page);
  return page;
}
const rooms = (changes, prepare) => visit({ src: serveTour(suite.server, twoRooms(suite.server, changes)) }, prepare);
const sceneOf = (page) => onViewer(page, (viewer) => viewer.scene);
const timeOf = (page) => onViewer(page, (viewer) => viewer.t);

test('a ray lights a hotspot, shows its label and follows it, and leaving keeps the view', async () => {
  const page = await rooms();
  await expectEyes(page, { yaw: 0 });
  const markerColour = async () => eyeOf(await capture(page), 'left').at(0.5 + Math.tan(Math.PI / 9) / 2 + 0.012, 0.5);
  const unlit = await markerColour();
  await aim(page, 22, 2);
  await expect.poll(() => panelTexts(page)).toContain('To the yard');
  expect(unlit[2] - (await markerColour())[2]).toBeGreaterThan(40);

  await turnHead(page, 30);
  await press(page);
  await aim(page, 0, -89);
  await expectEyes(page, { yaw: 130 });
  await turnHead(page, 50, 10);
  await leaveVr(page);
  await expectChart(
    page,
    { yaw: 150, pitch: 10, fov: 70 },
    {
      probes: [
        [0.5, 0.3],
        [0.7, 0.6],
      ],
    },
  );
});

test('entering keeps the view, and leaning never shifts it', async () => {
  const page = await visit({ src: suite.server.url(chartPhoto()), yaw: 70 }, (fresh) =>
    fresh.addInitScript('turnTo(device, -25, 0)'),
  );
  await expectEyes(page, { yaw: 70 });
  await page.evaluate('device.position.set(3, 0.5, -4)');
  await turnHead(page, 5, 20);
  await expectEyes(page, { yaw: 100, pitch: 20 });
});

test('each eye gets its own picture in every layout', async () => {
  const page = await visit({ src: suite.server.url(vrPhoto()) });
  await expectEyes(page, { yaw: 0 }, { stereo: true, tolerance: 6 });
  for (const stereo of ['top-bottom', 'bottom-top', 'left-right', 'right-left']) {
    for (const projection of ['equirect', 'equirect180']) {
      const { filter } = PROJECTED[projection];
      await setAttributes(page, {
        src: suite.server.url(chartPhoto('pair.png', { filter, stereo, width: 2048 })),
        stereo,
        projection,
      });
      await expectEyes(page, { yaw: 0 }, { stereo: true });
    }
  }
  await setAttributes(page, {
    src: suite.server.url(chartVideo('chart.mp4', { stereo: 'right-left', seconds: 1 })),
    projection: 'equirect',
  });
  await expectEyes(page, { yaw: 0 }, { stereo: true, tolerance: VIDEO_TOLERANCE });
});

test('either controller and a pinch select, once for each press', async () => {
  const page = await rooms({ hall: { hotspots: [{ id: 'bell', yaw: 20, pitch: 0 }] } });
  const selected = await recordEvents(page, 'hotspot');
  for (const [count, thing] of ['device.controllers.left', 'device.controllers.right', 'device.hands.left'].entries()) {
    if (thing.includes('hands')) await page.evaluate('device.primaryInputMode = "hand"');
    await aim(page, 20, 0, thing);
    await press(page, 'trigger', thing);
    await aim(page, 0, -89, thing);
    expect(await selected()).toHaveLength(count + 1);
  }
});

test('a transient pointer selects in the specification’s order, with no hover, and silences gaze', async () => {
  const page = await rooms();
  const selected = await recordEvents(page, 'hotspot');
  await page.evaluate(`(async () => {
    const session = device.activeSession;
    const inputSource = { targetRayMode: 'transient-pointer', handedness: 'none', profiles: [], targetRaySpace: {} };
    const send = (type, yaw) => {
      const orientation = { x: 0, y: Math.sin(-yaw * Math.PI / 360), z: 0, w: Math.cos(yaw * Math.PI / 360) };
      const frame = { getPose: () => ({ transform: new XRRigidTransform({ x: 0, y: 0, z: 0, w: 1 }, orientation) }) };
      session.dispatchEvent(Object.assign(new Event(type), { inputSource, frame }));
    };
    for (const controller of Object.values(device.controllers)) controller.connected = false;
    send('selectstart', 20);
    send('select', 29);
    send('selectend', 29);
  })()`);
  await expect.poll(() => sceneOf(page)).toBe('yard');
  await ready(page);
  // The way back is straight ahead now, and a dwell would have taken it by the end of this.
  await page.evaluate('viewer().stage.animate(3.2, () => {})');
  expect(await selected()).toHaveLength(1);
});

test('with nothing to point with, gaze selects by dwelling, and calls the menu from the floor', async () => {
  const page = await rooms();
  await page.evaluate('for (const controller of Object.values(device.controllers)) controller.connected = false');
  await turnHead(page, 20);
  await expect.poll(() => sceneOf(page)).toBe('yard');
  await turnHead(page, 20, -65);
  await expect.poll(() => panelTexts(page)).toContain('Exit VR');
});

test('texts, loading and errors show inside the session', async () => {
  const held = [];
  suite.server.routes.set('/stuck.jpg', (_, response) => held.push(response));
  const text = `${'井戸は一六二〇年に掘られた。'.repeat(30)}終`;
  const hotspots = [
    { label: 'Well', yaw: -20, text },
    { label: 'On', yaw: 20, to: 'yard' },
  ];
  const page = await rooms({ hall: { hotspots }, yard: { src: '/stuck.jpg' } });
  await aim(page, -20);
  await press(page);
  await expect.poll(() => panelTexts(page)).toContain('井戸は');
  expect(Math.max(...eyeOf(await capture(page), 'right').at(0.5 - 0.195, 0.55))).toBeLessThan(70);
  await chooseItem(page, 'Next');
  expect(await panelTexts(page)).toContain('終');
  await chooseItem(page, 'Close');

  await aim(page, 20);
  await press(page);
  await expect.poll(() => panelTexts(page)).toContain('Loading The yard');
  for (const response of held) response.writeHead(404).end();
  await expect.poll(() => panelTexts(page)).toMatch(/stuck\.jpg.*not found.*Try again/);
});

test('the menu has scenes, back, recentre and exit, with targets of 3°, and goes when idle', async () => {
  const thumbnail = suite.server.url(chartPhoto('small.jpg', { width: 128 }));
  const page = await rooms({ hall: { thumbnail }, yard: { thumbnail } });
  await callMenu(page);
  await chooseItem(page, 'Scenes', 'The yard');
  await expect.poll(() => sceneOf(page)).toBe('yard');
  await callMenu(page);
  await chooseItem(page, 'Back');
  await expect.poll(() => sceneOf(page)).toBe('hall');

  await flickStick(page, 1, 0);
  await flickStick(page, 1, 0);
  expect((await viewOf(page)).yaw).toBeCloseTo(60, 1);
  await press(page, 'b-button');
  await chooseItem(page, 'Recentre');
  await aim(page, 0, -89);
  await expectEyes(page, { yaw: 0 });

  await callMenu(page);
  await chooseItem(page, 'Picture');
  const leastDegrees = await page.evaluate(`{
    const panel = mainPanel();
    const { width, height } = panel.material.map.image;
    const at = (x, y) => panel.localToWorld(panel.position.clone().set(x / width - 0.5, 0.5 - y / height, 0)).sub(viewer().stage.world.position);
    const spans = panel.cells.filter(({ item }) => item.label).flatMap(({ x, y, width, height }) => [at(x, y).angleTo(at(x + width, y)), at(x, y).angleTo(at(x, y + height))]);
    Math.min(...spans) * 180 / Math.PI;
  }`);
  expect(leastDegrees).toBeGreaterThan(3);
  await aim(page, 0, 80);
  await expect.poll(() => page.evaluate('mainPanel().visible')).toBe(false);
  await callMenu(page);
  await chooseItem(page, 'Exit VR');
  expect(await isInVr(page)).toBe(false);
});

test('a menu flattens a stereo picture, and corrects the order of its eyes', async () => {
  const page = await visit({
    src: suite.server.url(chartPhoto('pair.png', { stereo: 'right-left' })),
    stereo: 'left-right',
    projection: 'equirect',
  });
  await callMenu(page);
  await chooseItem(page, 'Picture', 'Swap eyes');
  const beside = [
    [0.1, 0.3],
    [0.9, 0.2],
  ];
  await expectEyes(page, { yaw: 0 }, { probes: beside });
  await press(page, 'squeeze');
  await expectEyes(page, { yaw: 0 }, { probes: beside, stereo: true });
});

test('the player works by ray, stick and button, and taking the headset off pauses', async () => {
  const page = await visit({ src: suite.server.url(hlsMaster({ seconds: 40, subtitles: ['en'] })) });
  const isPaused = () => onViewer(page, (viewer) => viewer.paused);
  await press(page, 'a-button');
  expect(await isPaused()).toBe(true);
  await callMenu(page);
  await aimAtItem(page, 'Seek', 0.1);
  await setButton(page, 'trigger', 1);
  await aimAtItem(page, 'Seek', 0.51);
  await setButton(page, 'trigger', 0);
  expect(await timeOf(page)).toBeCloseTo(20.4, 0);
  await flickStick(page, 0, -1);
  expect(await timeOf(page)).toBeCloseTo(30.4, 0);

  await chooseItem(page, 'Volume');
  expect(await page.evaluate('viewer().playback.value.video.volume')).toBeCloseTo(0.5);
  await chooseItem(page, 'Playback', 'Quality', '256 × 128', 'Captions', 'English');
  await expect.poll(() => panelTexts(page)).toContain('en 30');
  await expect.poll(() => page.evaluate('viewer().playback.value.video.videoWidth')).toBe(256);
  await chooseItem(page, 'Menu', 'Play');
  expect(await isPaused()).toBe(false);
  await page.evaluate('device.updateVisibilityState("hidden")');
  await expect.poll(isPaused).toBe(true);
});

test('fades and video go on when the page’s own frames stop', async () => {
  // The emulator runs on the page's frames, so only the app's calls are dropped.
  const stall = `
    const request = requestAnimationFrame;
    window.requestAnimationFrame = (callback) => (window.isStalled && new Error().stack.split('\\n')[2].includes('/assets/') ? 1 : request(callback));
    HTMLVideoElement.prototype.requestVideoFrameCallback = () => 1;`;
  const page = await rooms({ yard: { src: suite.server.url(hlsDiscontinuous()), hotspots: [] } }, (fresh) =>
    fresh.addInitScript(stall),
  );
  await page.evaluate('window.isStalled = true');
  await aim(page, 20);
  await press(page);
  await aim(page, 0, -89);
  await expectEyes(page, { yaw: 130 }, { tolerance: VIDEO_TOLERANCE });
});

test('a refused session, a reset, a lost context, an offer and a grant are each handled', async () => {
  const page = await rooms({ hall: { view: { yaw: 15 } } });
  await turnHead(page, 80);
  await page.evaluate('device.recenter()');
  await expectEyes(page, { yaw: 15 });

  // The emulator reads the clear colour in each frame, which a lost context does not have.
  await page.evaluate(`{
    const { getParameter } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      return getParameter.call(this, name) ?? (name === this.COLOR_CLEAR_VALUE ? [0, 0, 0, 0] : null);
    };
  } 0`);
  await page.evaluate(
    '(window.control = viewer().stage.renderer.getContext().getExtension("WEBGL_lose_context")).loseContext()',
  );
  expect(await page.getByRole('alert').textContent()).toMatch(/reset its graphics.*Enter VR again/);
  await page.evaluate('control.restoreContext()');
  await button(page, 'Dismiss').click();

  await expect.poll(() => page.evaluate('device.sessionOffered')).toBe(true);
  await page.evaluate('device.grantOfferedSession()');
  await expectEyes(page, { yaw: 15 });
  await leaveVr(page);
  await page.evaluate('navigator.xr.dispatchEvent(new Event("sessiongranted"))');
  await expect.poll(() => isInVr(page)).toBe(true);
  await leaveVr(page);

  await page.evaluate('navigator.xr.requestSession = () => Promise.reject(new DOMException("No", "SecurityError")); 0');
  await button(page, 'Enter VR').click();
  expect(await page.getByRole('alert').textContent()).toMatch(/did not allow.*settings/);
});

test('entering and leaving 20 times leaks nothing', async () => {
  const page = await rooms({}, installSpy);
  const round = async () => {
    await page.evaluate('device.controllers.right.updateButtonValue("squeeze", 1)');
    await expect.poll(() => panelTexts(page), { interval: 10 }).toContain('Exit VR');
    await page.evaluate('device.controllers.right.updateButtonValue("squeeze", 0)');
    await leaveVr(page);
    await frames(page);
    const { textures, buffers } = await spied(page);
    return { textures, buffers, objects: await page.evaluate('viewer().stage.scene.children.length') };
  };
  const first = await round();
  for (let count = 1; count < 20; count++) {
    await enterVr(page);
    expect(await round()).toEqual(first);
  }
  const { draws } = await spied(page);
  await frames(page, 10);
  expect((await spied(page)).draws).toBe(draws);
});
