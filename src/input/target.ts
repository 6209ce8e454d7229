import { angleBetween, type Direction, toVector } from '../geometry/angles';

/** Something in the scene that any pointer can select: a hotspot, a region, a model. */
export interface Target {
  readonly label: string;
  /** Where its marker and label are. It may change from frame to frame. */
  direction: Direction;
  isShown: boolean;
  /** For a target with an extent of its own. The others are hit by nearness to `direction`. */
  covers?(direction: Direction): boolean;
  select(): void;
}

/** The nearest point within `reach` degrees, or else the last-listed extent that covers the direction. */
export function pickTarget<T extends Target>(
  targets: readonly T[],
  direction: Direction,
  reach: number,
): T | undefined {
  const aim = toVector(direction);
  let nearest: T | undefined;
  let least = reach;
  for (const target of targets) {
    // Pitch alone rules out most of a crowd, cheaply.
    if (!target.isShown || target.covers || Math.abs(target.direction.pitch - direction.pitch) > least) continue;
    const angle = angleBetween(aim, toVector(target.direction));
    if (angle <= least) [nearest, least] = [target, angle];
  }
  return nearest ?? targets.findLast((target) => target.isShown && target.covers?.(direction));
}
