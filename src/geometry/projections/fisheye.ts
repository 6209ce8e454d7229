import { toRadians, type Vec3 } from '../angles';
import type { Size } from '../layout';
import { type Rect, type Surface, within } from '../patch';

export const DEFAULT_LENS = 180;

/** An equidistant lens whose circle fills the largest centred square of `area`. */
function lensSurface(face: 'front' | 'back', area: Rect, eye: Size, lens: number, degreesUsed: number): Surface {
  const aspect = (area.width * eye.width) / (area.height * eye.height);
  const width = Math.min(1, 1 / aspect);
  const height = Math.min(1, aspect);
  const facing = face === 'front' ? 1 : -1;
  return {
    face,
    rect: within(area, { x: (1 - width) / 2, y: (1 - height) / 2, width, height }),
    disc: Math.min(1, degreesUsed / lens),
    direction(u, v): Vec3 {
      const right = 2 * u - 1;
      const up = 1 - 2 * v;
      const radius = Math.hypot(right, up);
      const offAxis = Math.min(Math.PI, radius * toRadians(lens / 2));
      const spread = radius === 0 ? 0 : Math.sin(offAxis) / radius;
      return [facing * right * spread, up * spread, -facing * Math.cos(offAxis)];
    },
  };
}

export function fisheyeSurface(eye: Size, lens: number): Surface {
  return lensSurface('front', { x: 0, y: 0, width: 1, height: 1 }, eye, lens, lens);
}

/** The front lens is on the right, as ffmpeg has it. The halves overlap a little so that no gap shows. */
export function dualFisheyeSurfaces(eye: Size, lens: number): Surface[] {
  const half = 180.5;
  return [
    lensSurface('back', { x: 0, y: 0, width: 0.5, height: 1 }, eye, lens, half),
    lensSurface('front', { x: 0.5, y: 0, width: 0.5, height: 1 }, eye, lens, half),
  ];
}
