import type { View } from '../../../geometry/angles';
import { ASSUMED_ASPECT, pitchFromDownwards, verticalFov } from '../angles';

/** The axis that each `fovtype` spans, in heights of the window. In a wide one, MFOV is the width and SFOV the height. */
const AXES = new Map([
  ['HFOV', ASSUMED_ASPECT],
  ['MFOV', ASSUMED_ASPECT],
  ['DFOV', Math.hypot(ASSUMED_ASPECT, 1)],
]);

export type LookAt = [hlookat?: number, vlookat?: number, fov?: number];

/** Undefined if no angle is given. */
export function viewOf([hlookat, vlookat, fov]: LookAt, fovType = 'VFOV'): Partial<View> | undefined {
  if ((hlookat ?? vlookat ?? fov) === undefined) return undefined;
  const axis = AXES.get(fovType.toUpperCase());
  return {
    yaw: hlookat,
    pitch: vlookat === undefined ? undefined : pitchFromDownwards(vlookat),
    fov: fov ? (axis ? verticalFov(fov, axis) : Math.min(fov, 179)) : undefined,
  };
}
