import { expect, test } from 'vitest';
import { chartPhoto, chartVideo } from '../support/chart';
import { androidPhone } from '../support/devices/android-phone';
import { visitOn } from '../support/devices/profile';
import {
  aim,
  dwell,
  enterVr,
  expectEyes,
  eyeOf,
  isInVr,
  leaveVr,
  panelTexts,
  press,
  turnHead,
} from '../support/headset';
import { headsetVisits } from '../support/headset-visits';
import { hlsDiscontinuous } from '../support/hls';
import { capture, expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { PROJECTED } from '../support/projections';
import { frames, installSpy, spied } from '../support/spy';
import { browserSuite } from '../support/suite';
import { vrPhoto } from '../support/tagged';
import { button, serveTour, twoRooms } from '../support/tours';
import { recordEvents, sceneOf, setAttributes, skipFades } from '../support/viewer';

const suite = browserSuite();
const { visit, rooms } = headsetVisits(suite);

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
  const page = await visit({ src: suite.server.url(vrPhoto()) }).then(skipFades);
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

test('a gaze source selects by dwelling, and calls the menu from the floor', async () => {
  const page = await visitOn(suite, androidPhone, { src: serveTour(suite.server, twoRooms(suite.server)) });
  await turnHead(page, 20);
  await dwell(page);
  await expect.poll(() => sceneOf(page)).toBe('yard');
  await turnHead(page, 20, -65);
  await dwell(page);
  await expect.poll(() => panelTexts(page)).toContain('Exit VR');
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
