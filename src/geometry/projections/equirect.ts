import { lerp, toVector } from '../angles';
import type { Coverage } from '../layout';
import { type Surface, WHOLE } from '../patch';

export const WHOLE_SPHERE: Coverage = { left: -180, right: 180, top: 90, bottom: -90 };
export const FRONT_HALF: Coverage = { left: -90, right: 90, top: 90, bottom: -90 };

export const isFullTurn = ({ left, right }: Coverage): boolean => right - left > 359.99;

export function equirectSurface(coverage: Coverage): Surface {
  const { left, right, top, bottom } = coverage;
  return {
    face: 'front',
    rect: WHOLE,
    wraps: isFullTurn(coverage),
    direction: (u, v) => toVector({ yaw: lerp(left, right, u), pitch: lerp(top, bottom, v) }),
  };
}
