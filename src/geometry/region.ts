import { angleBetween, cross, type Direction, dot, toDirection, toVector, type Vec3, wrapDegrees } from './angles';

/** It runs rightwards from `left` to `right`, across the seam if it must. */
interface Rectangle {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/**
 * An area of the sphere, in degrees. A polygon's edges take the shortest way, so they look straight, and of the two
 * areas that they part it is the smaller, whichever way round its points run.
 */
export type Region = Rectangle | { points: Direction[] };

/** Degrees within which a direction is on an edge. */
const ON_EDGE = 1e-9;

/** Whether `direction` lies in `region` or on its edge. */
export function regionContains(region: Region, direction: Direction): boolean {
  if ('points' in region) return polygonContains(region.points.map(toVector), toVector(direction));
  const { yaw, pitch } = Math.abs(direction.pitch) > 90 ? toDirection(toVector(direction)) : direction;
  const { top, bottom, left } = region;
  const isBetween = pitch <= Math.max(top, bottom) && pitch >= Math.min(top, bottom);
  // Every yaw meets at a pole.
  return isBetween && (Math.abs(pitch) === 90 || rightwards(left - ON_EDGE, yaw) <= widthOf(region) + 2 * ON_EDGE);
}

/** The middle of `region`, or where a bent polygon's middle lies outside it, a place inside that is near. */
export function regionCentre(region: Region): Direction {
  if ('points' in region) return toDirection(polygonCentre(region.points.map(toVector)));
  const { left, top, bottom } = region;
  const poles = [top, bottom].filter((pitch) => Math.abs(pitch) === 90);
  const capPole = widthOf(region) === 360 && poles.length === 1 ? poles[0] : undefined;
  return { yaw: wrapDegrees(left + widthOf(region) / 2), pitch: capPole ?? (top + bottom) / 2 };
}

/** The corners of a line round `region`, to be joined by the shortest way. A parallel takes many. */
export function regionOutline(region: Region): Vec3[] {
  if ('points' in region) return region.points.map(toVector);
  const { left, top, bottom } = region;
  const width = widthOf(region);
  const steps = Math.ceil(width / 2) || 1;
  const along = (pitch: number): Vec3[] =>
    Array.from({ length: steps + 1 }, (_, step) => toVector({ yaw: left + (width * step) / steps, pitch }));
  const side = (yaw: number): Vec3 => toVector({ yaw, pitch: (top + bottom) / 2 });
  return [...along(top), side(left + width), ...along(bottom).reverse(), side(left)];
}

const rightwards = (from: number, to: number): number => wrapDegrees(to - from - 180) + 180;
const widthOf = ({ left, right }: Rectangle): number => (Math.abs(right - left) >= 360 ? 360 : rightwards(left, right));

const edgesOf = (corners: Vec3[]): [Vec3, Vec3][] =>
  corners.map((corner, index) => [corner, corners[(index + 1) % corners.length] as Vec3]);

const times = ([x, y, z]: Vec3, factor: number): Vec3 => [x * factor, y * factor, z * factor];
const minus = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const sum = (vectors: Vec3[]): Vec3 => vectors.reduce((a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]], [0, 0, 0]);

function polygonContains(corners: Vec3[], point: Vec3): boolean {
  const isOn = ([a, b]: [Vec3, Vec3]): boolean =>
    angleBetween(a, point) + angleBetween(point, b) - angleBetween(a, b) < ON_EDGE;
  return Math.abs(areaAwayFrom(point, corners)) > 2 * Math.PI || edgesOf(corners).some(isOn);
}

/**
 * The area of the side of the outline that `point` is not on, positive if that side is to the left of the edges. It is
 * a fan of triangles from the opposite point, so neither the seam nor a pole is a special case.
 */
function areaAwayFrom(point: Vec3, corners: Vec3[]): number {
  const edges = edgesOf(corners.map((corner) => minus(corner, point)));
  return edges.reduce((area, [a, b]) => area + 2 * Math.atan2(-dot(point, cross(a, b)), dot(a, b)), 0);
}

function polygonCentre(corners: Vec3[]): Vec3 {
  // The mean direction of the side to the left of the edges; the other side's is its opposite.
  const mean = sum(
    edgesOf(corners).map(([a, b]) => {
      const normal = cross(a, b);
      return times(normal, angleBetween(a, b) / (Math.hypot(...normal) || 1));
    }),
  );
  const unit = (vector: Vec3): Vec3 => toVector(toDirection(vector));
  const middle = unit(times(mean, dot(mean, sum(corners)) < 0 ? -1 : 1));
  if (Math.hypot(...mean) > 1e-12 && polygonContains(corners, middle)) return middle;
  // Some three neighbouring corners of any polygon make a triangle inside it.
  const triangles = edgesOf(corners).map(([a, b], index) => unit(sum([corners.at(index - 1) as Vec3, a, b])));
  const nearestFirst = triangles.sort((a, b) => dot(b, middle) - dot(a, middle));
  return nearestFirst.find((point) => polygonContains(corners, point)) ?? corners[0] ?? middle;
}
