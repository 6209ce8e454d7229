// The factory's measurements of an Insta360's lenses: numbers joined by `_`, with the count of lenses first.
// They are in pixels of a canvas that holds the two sensors side by side.

import type { Size } from '../../../geometry/layout';
import { INSTA360_LENS } from './insta360-mark';
import type { Message } from './protobuf';

const FIELDS = { firstVersion: 5, thirdVersion: 54 };

export interface Measured {
  x: number;
  y: number;
  radius: number;
  /** Degrees clockwise that the lens's picture is turned on its sensor. */
  roll: number;
  canvas: Size;
}

/** For each lens: radius, centre, yaw, pitch and roll. The canvas follows. */
function firstVersion(numbers: number[], lens: number): Measured {
  const [radius = 0, x = 0, y = 0, , , roll = 0] = numbers.slice(1 + 6 * lens);
  const [width = 0, height = 0] = numbers.slice(13);
  return { x, y, radius, roll, canvas: { width, height } };
}

/** A unified camera model for each lens. It is near to equidistant, so it is matched at the seam, 90° off its axis. */
function thirdVersion(numbers: number[], lens: number): Measured {
  const own = numbers.slice(1 + 19 * lens);
  const [xi = 0, fx = 0, fy = 0, x = 0, y = 0, , , roll = 0] = own;
  const [k1 = 0, k2 = 0, k3 = 0, , , width = 0, height = 0] = own.slice(11);
  const atSeam = ((fx + fy) / 2 / xi) * (1 + k1 / xi ** 2 + k2 / xi ** 4 + k3 / xi ** 6);
  return { x, y, radius: (atSeam * INSTA360_LENS) / 180, roll, canvas: { width, height } };
}

/** Each version of the two lenses that the metadata has, the best first. None for a camera with one lens. */
export function measuredLenses(metadata: Message): Measured[][] {
  const versions = [
    [FIELDS.thirdVersion, thirdVersion],
    [FIELDS.firstVersion, firstVersion],
  ] as const;
  return versions.flatMap(([field, read]) => {
    const numbers = metadata.text(field).split('_', 64).map(Number);
    return numbers[0] === 2 && numbers.every(Number.isFinite) ? [[read(numbers, 0), read(numbers, 1)]] : [];
  });
}
