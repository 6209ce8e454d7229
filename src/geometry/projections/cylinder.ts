import { clamp, lerp, toDegrees, toRadians, type Vec3 } from '../angles';
import type { Coverage } from '../layout';
import { type Surface, WHOLE } from '../patch';
import { isFullTurn } from './equirect';

/** A centred cylinder with square pixels. */
export function cylinderCoverage(aspect: number, degreesAcross = 360): Coverage {
  const top = toDegrees(Math.atan(toRadians(degreesAcross) / aspect / 2));
  return { left: -degreesAcross / 2, right: degreesAcross / 2, top, bottom: -top };
}

// A cylinder never reaches a pole.
const heightAt = (pitch: number): number => Math.tan(toRadians(clamp(pitch, -85, 85)));

export function cylinderSurface(coverage: Coverage): Surface {
  const top = heightAt(coverage.top);
  const bottom = heightAt(coverage.bottom);
  return {
    face: 'front',
    rect: WHOLE,
    wraps: isFullTurn(coverage),
    direction(u, v): Vec3 {
      const yaw = toRadians(lerp(coverage.left, coverage.right, u));
      return [Math.sin(yaw), lerp(top, bottom, v), -Math.cos(yaw)];
    },
  };
}
