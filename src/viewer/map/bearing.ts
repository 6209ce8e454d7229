import { type Direction, scaleFov } from '../../geometry/angles';
import type { Viewer } from '../viewer';

const POINTS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];

/** From 0 up to 360. */
export const bearingOf = ({ yaw }: Direction, north: number): number => (((yaw + north) % 360) + 360) % 360;

export const compassPoint = (bearing: number): string => POINTS[Math.round(bearing / 45) % 8] ?? '';

export const describeBearing = (bearing: number): string => `${Math.round(bearing) % 360}° ${compassPoint(bearing)}`;

/** The bearing and the width of the view, in a scene that knows its north. */
export function viewCone({ look, stage, visit }: Viewer): { bearing: number; width: number } | undefined {
  const north = visit.shown.value?.north;
  if (north === undefined) return undefined;
  const { width, height } = stage.size.value;
  return { bearing: bearingOf(look.view.value, north), width: scaleFov(look.view.value.fov, width / height) };
}
