/** x right, y up, -z at yaw 0. */
export type Vec3 = [x: number, y: number, z: number];

/** Degrees. Yaw grows to the right, pitch upwards. */
export interface Direction {
  yaw: number;
  pitch: number;
}

/** Degrees. `fov` is vertical; a positive roll tips the camera's top to the right. */
export interface View extends Direction {
  roll: number;
  fov: number;
}

export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;

export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));
export const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;

/** Into [-180, 180). Values already there come back exactly. */
export function wrapDegrees(angle: number): number {
  return angle >= -180 && angle < 180 ? angle : angle - 360 * Math.floor((angle + 180) / 360);
}

/** Interpolates the short way round. */
export function lerpDegrees(from: number, to: number, share: number): number {
  return wrapDegrees(from + wrapDegrees(to - from) * share);
}

export function toVector({ yaw, pitch }: Direction): Vec3 {
  const across = Math.cos(toRadians(pitch));
  return [across * Math.sin(toRadians(yaw)), Math.sin(toRadians(pitch)), -across * Math.cos(toRadians(yaw))];
}

export function toDirection([x, y, z]: Vec3): Direction {
  return { yaw: toDegrees(Math.atan2(x, 0 - z)), pitch: toDegrees(Math.atan2(y, Math.hypot(x, z))) };
}

export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function normalise([x, y, z]: Vec3): Vec3 {
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}

/** Degrees between two vectors of any length. */
export function angleBetween(a: Vec3, b: Vec3): number {
  return toDegrees(Math.atan2(Math.hypot(...cross(a, b)), dot(a, b)));
}

/** The field of view along an axis that is `ratio` times as long as the one `fov` spans. */
export function scaleFov(fov: number, ratio: number): number {
  return 2 * toDegrees(Math.atan(Math.tan(toRadians(fov / 2)) * ratio));
}
