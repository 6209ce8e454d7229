import type { Face, Size } from '../layout';
import type { Surface } from '../patch';
import { ON_FACE } from './cube';

type Turn = (right: number, up: number) => [right: number, up: number];

const upright: Turn = (right, up) => [right, up];
const storedClockwise: Turn = (right, up) => [-up, right];
const storedAnticlockwise: Turn = (right, up) => [up, -right];

const ROWS: [Face, Turn][][] = [
  [
    ['left', upright],
    ['front', upright],
    ['right', upright],
  ],
  [
    ['down', storedAnticlockwise],
    ['back', storedClockwise],
    ['up', storedAnticlockwise],
  ],
];

/** Pixels of margin round each row of three faces, as YouTube and ffmpeg write them. */
const MARGIN = 2;

const unwarp = (evenAngle: number): number => Math.tan((evenAngle * Math.PI) / 4);

/** The equi-angular cubemap in YouTube's layout. */
export function eacSurfaces(eye: Size): Surface[] {
  const marginX = MARGIN / eye.width;
  const marginY = MARGIN / eye.height;
  const width = (1 - 2 * marginX) / 3;
  return ROWS.flatMap((faces, row) =>
    faces.map(
      ([face, turn], column): Surface => ({
        face,
        rect: { x: marginX + column * width, y: row / 2 + marginY, width, height: 1 / 2 - 2 * marginY },
        direction: (u, v) => ON_FACE[face](...turn(unwarp(2 * u - 1), unwarp(1 - 2 * v))),
      }),
    ),
  );
}
