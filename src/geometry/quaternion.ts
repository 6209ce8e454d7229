import { toDegrees, toRadians, type Vec3 } from './angles';

type Quaternion = [x: number, y: number, z: number, w: number];

/** Between two rotations by the shortest arc. Each is degrees about the fixed x, then y, then z axis. */
export function lerpRotation(from: Vec3, to: Vec3, share: number): Vec3 {
  return toRotation(slerp(toQuaternion(from), toQuaternion(to), share));
}

function toQuaternion(rotation: Vec3): Quaternion {
  const [sx, sy, sz] = rotation.map((angle) => Math.sin(toRadians(angle / 2))) as Vec3;
  const [cx, cy, cz] = rotation.map((angle) => Math.cos(toRadians(angle / 2))) as Vec3;
  return [
    sx * cy * cz - cx * sy * sz,
    cx * sy * cz + sx * cy * sz,
    cx * cy * sz - sx * sy * cz,
    cx * cy * cz + sx * sy * sz,
  ];
}

/** Works from the sum and difference of the x and z angles, which stay exact where y is ±90° and the two axes meet. */
function toRotation([x, y, z, w]: Quaternion): Vec3 {
  const halfSum = Math.atan2(z + x, w - y);
  const halfDifference = Math.atan2(z - x, w + y);
  const aboutY = 2 * Math.atan2(Math.hypot(w + y, z - x), Math.hypot(w - y, z + x)) - Math.PI / 2;
  const wrapped = (angle: number): number => toDegrees(Math.atan2(Math.sin(angle), Math.cos(angle)));
  return [wrapped(halfSum - halfDifference), toDegrees(aboutY), wrapped(halfSum + halfDifference)];
}

function slerp(from: Quaternion, to: Quaternion, share: number): Quaternion {
  const cosine = from[0] * to[0] + from[1] * to[1] + from[2] * to[2] + from[3] * to[3];
  const arc = Math.acos(Math.min(1, Math.abs(cosine)));
  const weight = (part: number): number => (arc < 1e-6 ? part : Math.sin(part * arc) / Math.sin(arc));
  // A quaternion and its negative are one rotation; the nearer of the two gives the short way.
  const [ofFrom, ofTo] = [weight(1 - share), cosine < 0 ? -weight(share) : weight(share)];
  return from.map((value, index) => value * ofFrom + (to[index] as number) * ofTo) as Quaternion;
}
