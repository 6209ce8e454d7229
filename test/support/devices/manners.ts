// The ways to point. A selection may take a dwell, so whoever makes one waits for its effect.
import { expect } from 'vitest';
import { degreesApart, directionOfColour } from '../chart';
import { aim, aimAtItem, callMenu, directionOfItem, dwell, enterVr, expectEyes, press, turnHead } from '../headset';
import { capture } from '../pixels';
import { button } from '../tours';
import { viewOf } from '../viewer';

async function enter(page) {
  await enterVr(page);
  await page.evaluate('window.sessionIsUp');
}

export const byRay = {
  enter,
  callMenu,
  expectPicture: expectEyes,
  async select(page, { yaw, pitch }) {
    await aim(page, yaw, pitch);
    await press(page);
  },
  async choose(page, label, share = 0.5) {
    await aimAtItem(page, label, share);
    await press(page);
  },
};

/** `face` turns the head, and `tap` touches the screen. */
const byGaze = (face, tap) => ({
  select: (page, direction) => face(page, direction).then(() => dwell(page)),
  async choose(page, label, share = 0.5) {
    await this.select(page, await directionOfItem(page, label, share));
  },
  async callMenu(page) {
    await face(page, { yaw: 0, pitch: 30 });
    await tap(page);
  },
});

export const byGazeSource = {
  ...byGaze((page, { yaw, pitch }) => turnHead(page, yaw, pitch), press),
  enter,
  expectPicture: expectEyes,
};

async function turnPhone(page, direction) {
  const { yaw } = await viewOf(page);
  await page.evaluate(`window.held = { yaw: held.yaw + ${direction.yaw - yaw}, pitch: ${direction.pitch} }`);
  await expect.poll(async () => degreesApart(await viewOf(page), direction)).toBeLessThan(0.8);
}

export async function askForCardboard(page) {
  for (const name of ['More', 'Cardboard']) await button(page, name).tap();
}

export const inCardboard = {
  ...byGaze(turnPhone, (page) => page.touchscreen.tap(500, 250)),
  async enter(page) {
    await askForCardboard(page);
    await button(page, 'Leave VR').waitFor();
    await page.waitForFunction('viewer().look.driver');
  },
  /** 100 pixels above a lens is 24.6° through it. */
  async expectPicture(page, { yaw }, { tolerance = 1.5 } = {}) {
    const worst = async () => {
      const shot = await capture(page);
      return Math.max(
        ...[160, 480].map((x) => degreesApart(directionOfColour(shot.pixel(x, 60)), { yaw, pitch: 24.6 })),
      );
    };
    await expect.poll(worst).toBeLessThan(tolerance);
  },
};
