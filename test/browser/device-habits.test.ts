import { expect, test } from 'vitest';
import { androidXr } from '../support/devices/android-xr';
import { iphone } from '../support/devices/iphone';
import { askForCardboard } from '../support/devices/manners';
import { audible, outing, RECORD_PLAYERS } from '../support/devices/outing';
import { openOn, visitOn } from '../support/devices/profile';
import { quest } from '../support/devices/quest';
import { visionPro } from '../support/devices/vision-pro';
import {
  aim,
  aimAtItem,
  callMenu,
  chooseItem,
  dwell,
  enterVr,
  expectEyes,
  isInVr,
  leaveVr,
  panelTexts,
  press,
  setButton,
  skipSeconds,
  turnHead,
} from '../support/headset';
import { frames } from '../support/spy';
import { browserSuite } from '../support/suite';
import { button } from '../support/tours';
import { onViewer, sceneOf, timeOf, viewOf } from '../support/viewer';

const suite = browserSuite();
const inTheYard = () => ({ ...outing(suite.server), scene: 'yard' });

/** Lets frames that add up to this many seconds go by. */
const runFrames = (page, seconds) =>
  page.evaluate(`new Promise((done) => {
    let left = ${seconds};
    const stop = viewer().stage.onFrame('follow', ({ elapsed }) => (left -= elapsed) < 0 && done(stop()));
  })`);

/** Clocks go on while frames do not. */
const SKIP_A_MINUTE = '{ const now = performance.now.bind(performance); performance.now = () => now() + 60_000 } 0';

test('on Vision Pro a look opens no door until gaze is turned on, and a drag that ends on Exit VR stays', async () => {
  const page = await visitOn(suite, visionPro, outing(suite.server));
  await turnHead(page, 20);
  await skipSeconds(page, 3);
  expect(await sceneOf(page)).toBe('hall');

  await turnHead(page, 0);
  await callMenu(page);
  await turnHead(page, 0, 60);
  await chooseItem(page, 'Gaze');
  await callMenu(page);
  await turnHead(page, 20);
  await dwell(page);
  await expect.poll(() => sceneOf(page)).toBe('yard');

  await callMenu(page);
  await turnHead(page, 20, 60);
  await chooseItem(page, 'Pause');
  await aimAtItem(page, 'Seek', 0.1);
  await setButton(page, 'trigger', 1);
  await aimAtItem(page, 'Exit VR');
  await setButton(page, 'trigger', 0);
  expect([await isInVr(page), await timeOf(page)]).toEqual([true, expect.toSatisfy((time) => time > 20)]);

  await page.reload();
  await button(page, 'More').click();
  expect(await button(page, 'Select by gaze').getAttribute('aria-pressed')).toBe('true');
});

test('on Android XR a session that starts hidden plays on, and a fist is no button', async () => {
  const page = await visitOn(suite, androidXr, inTheYard(), RECORD_PLAYERS);
  await expect.poll(() => audible(page)).toEqual(['audio', 'video']);
  await press(page, 'a-button');
  expect(await audible(page)).toEqual(['audio', 'video']);
  expect(await panelTexts(page)).not.toContain('Exit VR');
});

test('a Quest that is taken off pauses, and has its menu up on the return, however late', async () => {
  const page = await visitOn(suite, quest, inTheYard(), RECORD_PLAYERS);
  await expect.poll(() => audible(page)).toEqual(['audio', 'video']);
  await page.evaluate(`passThrough('visible-blurred', 'hidden')`);
  expect(await audible(page)).toEqual([]);
  await page.evaluate(SKIP_A_MINUTE);
  await page.evaluate(`passThrough('visible-blurred', 'visible')`);
  expect(await panelTexts(page)).toContain('Play');

  // A drag whose end the system's own menu has taken.
  await aimAtItem(page, 'Seek', 0.5);
  await setButton(page, 'trigger', 1);
  await page.evaluate(`passThrough('visible-blurred', 'hidden')`);
  await page.evaluate(SKIP_A_MINUTE);
  await page.evaluate(`passThrough('visible-blurred', 'visible')`);
  await aimAtItem(page, 'Seek', 0.9);
  await runFrames(page, 0.3);
  expect(await timeOf(page)).toBeCloseTo(30, 0);
});

test('on a Quest, edges are smoothed, a panel has depth, late frames cost sharpness, and nothing is left behind', async () => {
  const watch = `
    XRWebGLLayer.getNativeFramebufferScaleFactor = () => 1.4;
    const gl = WebGL2RenderingContext.prototype;
    const { drawElements, createRenderbuffer, deleteRenderbuffer } = gl;
    window.renderbuffers = 0;
    gl.drawElements = function (...args) { window.samples ??= this.getParameter(this.SAMPLES); drawElements.apply(this, args); };
    gl.createRenderbuffer = function () { renderbuffers++; return createRenderbuffer.call(this); };
    gl.deleteRenderbuffer = function (buffer) { renderbuffers--; deleteRenderbuffer.call(this, buffer); };`;
  const page = await openOn(suite, quest, outing(suite.server), watch);
  const samples = () => page.evaluate('delete window.samples').then(() => page.waitForFunction('window.samples'));
  expect(await page.evaluate('window.samples')).toBe(0);
  await enterVr(page);
  expect(await (await samples()).jsonValue()).toBe(4);

  await aim(page, 20);
  expect(
    await page.evaluate('device.controllers.right.inputSource.gamepad.hapticActuators[0][IWER.P_GAMEPAD].lastPulse'),
  ).toBeTruthy();
  expect(await page.evaluate('depthAhead()')).toBe(10);
  await callMenu(page);
  expect(await page.evaluate('depthAhead()')).toBeCloseTo(1.6, 1);
  await press(page);

  // The page's frames, on which the emulator runs, are all late for this rate.
  await page.evaluate('device.activeSession.updateTargetFrameRate(120)');
  await page.waitForFunction(
    'projectionLayers[0].fixedFoveation > 0 && projectionLayers[0].viewports.right.height < 320',
  );
  await expectEyes(page, { yaw: 0 });
  await leaveVr(page);
  expect(await page.evaluate('[projectionLayers[0].isDestroyed, renderbuffers]')).toEqual([true, 0]);
  await enterVr(page);
  expect(await page.evaluate('projectionLayers.map(({ scaleFactor }) => scaleFactor)')).toEqual([1.4, 1]);
  await leaveVr(page);

  await page.evaluate('window.lacksResources = true');
  await page.waitForFunction('device.sessionOffered');
  await page.evaluate('device.grantOfferedSession()');
  expect(await page.getByRole('alert').textContent()).toMatch(/headset did not start/);
  expect(await page.evaluate('device.activeSession')).toBeUndefined();
});

test('on an iPhone a video that started muted and asleep has sound and stays awake in Cardboard', async () => {
  const page = await openOn(suite, iphone, inTheYard(), RECORD_PLAYERS);
  await page.waitForFunction('viewer().visit.playback.value.soundBlocked.value');
  expect([await audible(page), await page.evaluate('wakeLocks')]).toEqual([[], 0]);
  expect(await page.getByRole('slider', { name: 'Volume', includeHidden: true }).count()).toBe(0);
  await iphone.enter(page);
  expect(await audible(page)).toContain('video');
  await onViewer(page, (viewer) => viewer.pause());
  await page.waitForFunction('wakeLocks === 1');
});

test('on an iPhone that has denied motion, Cardboard does not start, and the advice is to quit', async () => {
  const page = await openOn(suite, iphone, outing(suite.server), 'window.motionAnswer = "denied"');
  await askForCardboard(page);
  expect(await page.getByRole('alert').textContent()).toMatch(/denied\.\s*To be asked again, quit the browser/);
  // The lock is given back once Cardboard's code has come, which may be after the answer.
  await page.waitForFunction('wakeLocks === 0');
  expect(await page.evaluate('viewer().vr.mode.value')).toBeUndefined();
});

test('on a Mac, a key or a button whose release is never sent stops turning the view', async () => {
  const page = await suite.open(outing(suite.server));
  await page.keyboard.down('ArrowRight');
  await page.keyboard.press('Meta');
  await page.mouse.move(100, 100);
  const { yaw } = await viewOf(page);
  await frames(page, 5);
  await page.mouse.down();
  const input = await page.context().newCDPSession(page);
  await input.send('Input.dispatchMouseEvent', { type: 'mouseMoved', x: 300, y: 100, button: 'none', buttons: 0 });
  await frames(page);
  expect((await viewOf(page)).yaw).toBe(yaw);
});
