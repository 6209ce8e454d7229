// A headset emulated by IWER, driven as a user would: by head, ray and buttons.
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from './files';
import { capture, chartError, STILL_TOLERANCE } from './pixels';
import { frames } from './spy';

/** Each eye is a square, `EYE_FOV` degrees high. */
export const HEADSET_WINDOW = { width: 640, height: 320 };
const EYE_FOV = 90;

const INSTALL = `
  window.device = new IWER.XRDevice({ ...IWER.metaQuest3, supportedFeatures: [...IWER.metaQuest3.supportedFeatures, ...(window.moreFeatures ?? [])] });
  device.installRuntime({ forceInstall: true });
  device.stereoEnabled = true;
  device.fovy = ${EYE_FOV} * Math.PI / 180;
  window.turnTo = (thing, yaw, pitch) => {
    const [y, x] = [-yaw * Math.PI / 360, pitch * Math.PI / 360];
    thing.quaternion.set(Math.cos(y) * Math.sin(x), Math.sin(y) * Math.cos(x), -Math.sin(y) * Math.sin(x), Math.cos(y) * Math.cos(x));
  };
  for (const thing of [...Object.values(device.controllers), ...Object.values(device.hands)]) turnTo(thing, 0, -89);
`;

/** For Cardboard too, which has no emulator. */
export const PANEL_HELPERS = `
  window.viewer = () => document.querySelector('vantage-viewer').viewer;
  window.mainPanel = () => viewer().stage.scene.children.findLast((child) => child.cells);
  window.panelTexts = () => viewer().stage.scene.children.filter((child) => child.cells && child.visible)
    .flatMap(({ cells }) => cells.map(({ item, lines }) => lines?.join(' ') ?? item.label ?? '')).join(' | ');
`;

/** Call it before the page loads. */
export async function installHeadset(page) {
  await page.addInitScript({ path: join(ROOT, 'node_modules/iwer/build/iwer.js') });
  await page.addInitScript(INSTALL + PANEL_HELPERS);
}

export const isInVr = (page) => page.evaluate('viewer().vr.mode.value === "headset"');

export async function enterVr(page) {
  await page.getByRole('button', { name: 'Enter VR' }).click();
  await expect.poll(() => isInVr(page)).toBe(true);
  await frames(page, 3);
}

export async function leaveVr(page) {
  await page.evaluate('device.activeSession.end()');
  await expect.poll(() => isInVr(page)).toBe(false);
}

/** Degrees in the room, whose yaw 0 is where the head starts. */
export async function turnHead(page, yaw, pitch = 0) {
  await page.evaluate(`turnTo(device, ${yaw}, ${pitch})`);
  await frames(page, 3);
}

const RIGHT = 'device.controllers.right';

export async function aim(page, yaw, pitch = 0, thing = RIGHT) {
  await page.evaluate(`turnTo(${thing}, ${yaw}, ${pitch})`);
  await frames(page, 3);
}

export async function setButton(page, button, value, thing = RIGHT) {
  await page.evaluate(
    thing.includes('hands')
      ? `${thing}.updatePinchValue(${value})`
      : `${thing}.updateButtonValue('${button}', ${value})`,
  );
  await frames(page, 2);
}

export async function press(page, button = 'trigger', thing = RIGHT) {
  await setButton(page, button, 1, thing);
  await setButton(page, button, 0, thing);
}

export async function flickStick(page, x, y) {
  await page.evaluate(`${RIGHT}.updateAxes('thumbstick', ${x}, ${y})`);
  await frames(page, 5);
  await page.evaluate(`${RIGHT}.updateAxes('thumbstick', 0, 0)`);
  await frames(page, 2);
}

/** A dwell and an idle menu are timed by frames. This has a few frames say that so many seconds have gone by. */
export const skipSeconds = (page, seconds) =>
  page.evaluate(`new Promise((done) => {
    let left = ${seconds};
    const stop = viewer().stage.onFrame('move', (frame) => {
      frame.elapsed = 0.25;
      left -= frame.elapsed;
      if (left <= 0) done(stop());
    });
  })`);

/** Lets the gaze rest for long enough to select. */
export const dwell = (page) => skipSeconds(page, 1.5);

/** The words on every panel that is up. */
export const panelTexts = (page) => page.evaluate('panelTexts()');

/** Where the item with this label is, seen from `thing` or else from the head; for a dial, `share` along its track. */
export async function directionOfItem(page, label, share = 0.5, thing = undefined) {
  const cell = `mainPanel().cells.find(({ item }) => item.label === ${JSON.stringify(label)})`;
  await expect.poll(() => page.evaluate(`mainPanel().visible && ${cell} !== undefined`), { message: label }).toBe(true);
  return page.evaluate(`{
    const [panel, { item, x, y, width, height }] = [mainPanel(), ${cell}];
    const canvas = panel.material.map.image;
    const across = item.kind === 'dial' ? x + 150 + ${share} * (width - 380) : x + width / 2;
    const to = panel.localToWorld(panel.position.clone().set(across / canvas.width - 0.5, 0.5 - (y + height / 2) / canvas.height, 0));
    to.sub(viewer().stage.world.position)${thing ? `.add(device.position).sub(${thing}.position)` : ''};
    ({ yaw: Math.atan2(to.x, -to.z) * 180 / Math.PI, pitch: Math.atan2(to.y, Math.hypot(to.x, to.z)) * 180 / Math.PI });
  }`);
}

export async function aimAtItem(page, label, share = 0.5, thing = RIGHT) {
  const { yaw, pitch } = await directionOfItem(page, label, share, thing);
  await aim(page, yaw, pitch, thing);
}

export async function chooseItem(page, ...labels) {
  for (const label of labels) {
    await aimAtItem(page, label);
    await press(page);
  }
}

/** By ray, on the open page of the menu. */
export async function setDial(page, label, value) {
  const cell = `mainPanel().cells.find(({ item }) => item.label === '${label}')`;
  await page.waitForFunction(cell);
  const { least, most } = await page.evaluate(`(({ least, most }) => ({ least, most }))(${cell}.item)`);
  await aimAtItem(page, label, (value - least) / (most - least));
  await press(page);
}

/** By a press on the empty sky. */
export async function callMenu(page) {
  await aim(page, 0, 80);
  await press(page);
}

/** A screenshot of what the eyes see, also on a device whose layers a compositor joins. */
export async function captureEyes(page) {
  await page.evaluate('window.composite?.()');
  return capture(page);
}

/** One half of a screenshot, as a picture of its own. */
export function eyeOf(shot, eye) {
  return {
    width: shot.width / 2,
    height: shot.height,
    at: (x = 0.5, y = 0.5) => shot.at((x + Number(eye === 'right')) / 2, y),
  };
}

// Above the hint and the controllers, and beside a panel.
const PROBES = [
  [0.5, 0.2],
  [0.2, 0.3],
  [0.8, 0.3],
];

/** Waits until both eyes see the chart in this direction. In `stereo`, the right eye sees its negative. */
export async function expectEyes(
  page,
  direction,
  { stereo = false, tolerance = STILL_TOLERANCE, probes = PROBES } = {},
) {
  const worst = async () => {
    const shot = await captureEyes(page);
    const errorOf = (eye) =>
      chartError(eyeOf(shot, eye), { fov: EYE_FOV, ...direction }, { probes, negative: stereo && eye === 'right' });
    return Math.max(errorOf('left'), errorOf('right'));
  };
  await expect.poll(worst, { message: JSON.stringify(direction) }).toBeLessThan(tolerance);
}
