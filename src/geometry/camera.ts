import {
  clamp,
  type Direction,
  dot,
  toDegrees,
  toDirection,
  toRadians,
  toVector,
  type Vec3,
  type View,
  wrapDegrees,
} from './angles';
import type { Size } from './layout';

/** Pixels from the top left of a viewport. */
export interface Point {
  x: number;
  y: number;
}

/** The distance, in pixels, at which the viewport subtends the view. Also its pixels per radian at the centre. */
export const focalLength = (fov: number, viewport: Size): number => viewport.height / 2 / Math.tan(toRadians(fov / 2));

export function cameraAxes({ yaw, pitch, roll }: View): { right: Vec3; up: Vec3; forward: Vec3 } {
  const levelRight = toVector({ yaw: yaw + 90, pitch: 0 });
  const levelUp = toVector({ yaw, pitch: pitch + 90 });
  const cos = Math.cos(toRadians(roll));
  const sin = Math.sin(toRadians(roll));
  return {
    right: blend(levelRight, cos, levelUp, -sin),
    up: blend(levelUp, cos, levelRight, sin),
    forward: toVector({ yaw, pitch }),
  };
}

export function blend(a: Vec3, shareOfA: number, b: Vec3, shareOfB: number): Vec3 {
  return [a[0] * shareOfA + b[0] * shareOfB, a[1] * shareOfA + b[1] * shareOfB, a[2] * shareOfA + b[2] * shareOfB];
}

type Facing = Direction & { roll?: number };

/** Where `direction` goes when the sphere turns so that `from` comes to `to`. */
export function carried(direction: Direction, from: Facing, to: Facing): Direction {
  const axesOf = ({ yaw, pitch, roll = 0 }: Facing): ReturnType<typeof cameraAxes> =>
    cameraAxes({ yaw, pitch, roll, fov: 0 });
  const [before, after] = [axesOf(from), axesOf(to)];
  const vector = toVector(direction);
  const sideways = blend(after.right, dot(vector, before.right), after.up, dot(vector, before.up));
  return toDirection(blend(sideways, 1, after.forward, dot(vector, before.forward)));
}

export function directionAt(view: View, viewport: Size, point: Point): Direction {
  const { right, up, forward } = cameraAxes(view);
  const onPlane = blend(right, point.x - viewport.width / 2, up, viewport.height / 2 - point.y);
  return toDirection(blend(onPlane, 1, forward, focalLength(view.fov, viewport)));
}

/** Where a direction falls on the viewport's plane, or nothing if it is behind the camera. */
export function pointAt(view: View, viewport: Size, direction: Direction): Point | undefined {
  const { right, up, forward } = cameraAxes(view);
  const vector = toVector(direction);
  const depth = dot(vector, forward);
  if (depth <= 0) return undefined;
  const scale = focalLength(view.fov, viewport) / depth;
  return { x: viewport.width / 2 + dot(vector, right) * scale, y: viewport.height / 2 - dot(vector, up) * scale };
}

/** The level view nearest to `view` that shows `direction` at `point`, or as near to it as a level view can. */
export function viewShowing(direction: Direction, point: Point, view: View, viewport: Size): View {
  const [, up, back] = toVector(directionAt({ yaw: 0, pitch: 0, roll: 0, fov: view.fov }, viewport, point));
  const elevation = toDegrees(Math.atan2(up, -back));
  const reach = toDegrees(Math.asin(clamp(Math.sin(toRadians(direction.pitch)) / Math.hypot(up, back), -1, 1)));
  // A point may lie on the near side of a pole or on its far side.
  const near = reach - elevation;
  const far = wrapDegrees(180 - reach - elevation);
  const pitch = clamp(Math.abs(near - view.pitch) <= Math.abs(far - view.pitch) ? near : far, -90, 90);
  const offset = directionAt({ yaw: 0, pitch, roll: 0, fov: view.fov }, viewport, point).yaw;
  return { yaw: wrapDegrees(direction.yaw - offset), pitch, roll: 0, fov: view.fov };
}
