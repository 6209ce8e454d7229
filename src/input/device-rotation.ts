import { Euler, Quaternion, Vector3 } from 'three';
import { toDegrees, toRadians } from '../geometry/angles';
import { quaternionToView } from '../render/stage';

const X = new Vector3(1, 0, 0);
const Y = new Vector3(0, 1, 0);
const Z = new Vector3(0, 0, 1);

const about = (axis: Vector3, degrees: number): Quaternion =>
  new Quaternion().setFromAxisAngle(axis, toRadians(degrees));

/** The rotation of a camera that looks out through the back of a device. `screenAngle` is counter-clockwise. */
export function deviceRotation(alpha: number, beta: number, gamma: number, screenAngle: number): Quaternion {
  const device = new Quaternion().setFromEuler(new Euler(toRadians(beta), toRadians(gamma), toRadians(alpha), 'ZXY'));
  return about(X, -90).multiply(device).multiply(about(Z, -screenAngle));
}

/** The way a camera faces. Pointing at the floor or the sky it has no yaw, so its twist about the vertical stands in. */
export function headingOf(rotation: Quaternion): number {
  const { yaw, pitch } = quaternionToView(rotation);
  return Math.abs(pitch) < 80 ? yaw : -2 * toDegrees(Math.atan2(rotation.y, rotation.w));
}

/** `rotation`, turned to the right about the vertical. */
export const turned = (rotation: Quaternion, degrees: number): Quaternion => about(Y, -degrees).multiply(rotation);

/** Sensor noise stays inside this many degrees. */
const SLACK = 0.35;

/** Drags `steady` after `reading` on a slack lead: noise moves nothing at all, and real movement has no lag. */
export function followWithSlack(steady: Quaternion, reading: Quaternion): void {
  steady.rotateTowards(reading, Math.max(0, steady.angleTo(reading) - toRadians(SLACK)));
}
