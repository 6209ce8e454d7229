import { type Box3, Vector3 } from 'three';
import { type Direction, toDirection, toRadians, type Vec3 } from '../../src/geometry/angles';
import { JETTY, JETTY_LEVEL } from './place/layout';
import { LIBRARY_AIR } from './place/library';

/** Where a scene's camera stands, and how it is set. */
interface Station {
  eye: Vec3;
  /** The compass bearing of the picture's middle. */
  north: number;
  exposure: number;
  dustyRoom?: Box3;
}

const EYE_HEIGHT = 1.6;

export const STATIONS = {
  cloister: { eye: [5.7, EYE_HEIGHT, 0], north: 270, exposure: 0.95 },
  library: { eye: [0, EYE_HEIGHT, -12], north: 0, exposure: 2.5, dustyRoom: LIBRARY_AIR },
  terrace: { eye: [-11.8, EYE_HEIGHT, 0.9], north: 270, exposure: 0.75 },
  jetty: { eye: [JETTY.west + 1.3, JETTY_LEVEL + EYE_HEIGHT, 0], north: 270, exposure: 0.65 },
} satisfies Record<string, Station>;

export type SceneId = keyof typeof STATIONS;

export const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));

/** A point of the place in a scene's model space. */
export function positionIn(id: SceneId, point: Vec3): Vec3 {
  const { eye, north } = STATIONS[id];
  const offset = new Vector3(...point).sub(new Vector3(...eye));
  return offset.applyAxisAngle(new Vector3(0, 1, 0), toRadians(north)).toArray();
}

/** Where a point of the place shows in a scene. */
export function directionTo(id: SceneId, point: Vec3): Direction {
  const { yaw, pitch } = toDirection(positionIn(id, point));
  return { yaw: rounded(yaw, 2), pitch: rounded(pitch, 2) };
}
