import { clamp, scaleFov } from '../../geometry/angles';
import type { Coverage } from '../../geometry/layout';

/** The window in which another viewer's horizontal or diagonal field of view is taken to be meant. */
export const ASSUMED_ASPECT = 16 / 9;

/** The vertical field of view, given the one along an axis that is `ratio` times the window's height. */
export function verticalFov(fov: number, ratio: number): number {
  return scaleFov(clamp(fov, 1, 179), 1 / ratio);
}

/** A picture `across` degrees wide and `high` degrees high, whose middle is at yaw 0 and at `pitch`. */
export function centredCoverage(across: number, high: number, pitch: number): Coverage {
  const half = Math.min(across, 360) / 2;
  return { left: -half, right: half, top: clampPitch(pitch + high / 2), bottom: clampPitch(pitch - high / 2) };
}

export const clampPitch = (pitch: number): number => clamp(pitch, -90, 90);

/** For formats whose pitch grows downwards. Level stays 0, never -0. */
export const pitchFromDownwards = (degrees: number): number => clampPitch(0 - degrees);
