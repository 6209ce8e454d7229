import sharp from 'sharp';
import { expect } from 'vitest';
import { degreesApart, directionOfColour } from './chart';

export const STILL_TOLERANCE = 1.5;
export const VIDEO_TOLERANCE = 3;

/** A screenshot. `at` gives [r, g, b] at shares of its width and height; `pixel` takes whole pixels. */
export async function capture(page) {
  const { data, info } = await sharp(await page.screenshot())
    .removeAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const { width, height } = info;
  const pixel = (x, y) => [...data.subarray((y * width + x) * 3, (y * width + x) * 3 + 3)];
  const at = (x = 0.5, y = 0.5) =>
    pixel(Math.min(width - 1, Math.floor(x * width)), Math.min(height - 1, Math.floor(y * height)));
  return { width, height, data, pixel, at };
}

/** Where a level pinhole camera looks through the point (x, y) of its picture, in shares from the top left. */
export function directionThrough({ yaw = 0, pitch = 0, fov }, aspect, x, y) {
  const radians = Math.PI / 180;
  const half = Math.tan((fov / 2) * radians);
  const [right, up] = [(2 * x - 1) * half * aspect, (1 - 2 * y) * half];
  const height = up * Math.cos(pitch * radians) + Math.sin(pitch * radians);
  const forward = Math.cos(pitch * radians) - up * Math.sin(pitch * radians);
  return {
    yaw: yaw + Math.atan2(right, forward) / radians,
    pitch: Math.atan2(height, Math.hypot(right, forward)) / radians,
  };
}

// Off the middle, where a hotspot often is, and inside the controls.
const PROBES = [
  [0.5, 0.35],
  [0.3, 0.3],
  [0.7, 0.3],
  [0.3, 0.65],
  [0.7, 0.65],
];

/** The worst angle between what a screenshot of the chart shows and what `view` should show. */
export function chartError(shot, view, { probes = PROBES, negative = false } = {}) {
  const errors = probes.map(([x, y]) =>
    degreesApart(
      directionOfColour(shot.at(x, y), { negative }),
      directionThrough(view, shot.width / shot.height, x, y),
    ),
  );
  return Math.max(...errors);
}

/** Waits until the page shows the chart as `view` ({ yaw, pitch, fov }) would. */
export async function expectChart(page, view, { tolerance = STILL_TOLERANCE, ...options } = {}) {
  await expect
    .poll(async () => chartError(await capture(page), view, options), { message: JSON.stringify(view) })
    .toBeLessThan(tolerance);
}
