// Two lenses back to back both see a band round the seam. The right angles are those at which they see it alike.
import { dot, toDegrees, toRadians, type Vec3, wrapDegrees } from '../../../geometry/angles';
import type { Circle } from '../../../geometry/layout';
import { lensAxes } from '../../../geometry/projections/fisheye';
import { isWithin, type LensArea, sample, sideOf } from './raster';

interface Joint {
  lens: number;
  back: Circle;
  front: Circle;
}

/** The seam is compared in cells, each the mean of some directions, so that a near miss still scores. */
const CELLS = 120;
const BAND: Vec3[][] = Array.from({ length: CELLS }, (_, cell) =>
  [0, 1 / 3, 2 / 3].flatMap((part) =>
    [-0.02, 0, 0.02].map((depth): Vec3 => {
      const angle = (2 * Math.PI * (cell + part)) / CELLS;
      return [Math.cos(angle), Math.sin(angle), depth];
    }),
  ),
);

const LENS = { least: 180, most: 240 };
/** Degrees that a lens may be out of true in its camera. */
const MOST_SKEW = 3;
/** A change must leave no more than this share of the mismatch. Else it may only be fitting near things, or noise. */
const WORTH = { turning: 0.7, changingLens: 0.85, skewing: 0.9 };
/** Levels out of 255, below which a mismatch is noise. */
const NOISE = 0.5;
const MOST_GAIN = 2;

/** Red, green and blue for each cell. Not a number where the frame has cut the cell off. */
function seenBy(area: LensArea, face: 'front' | 'back', circle: Circle, lens: number): number[] {
  const { right, up, forward } = lensAxes(face, circle);
  const radius = circle.radius * sideOf(area);
  const colours: number[] = [];
  for (const cell of BAND) {
    let [red, green, blue] = [0, 0, 0];
    for (const direction of cell) {
      const [across, high] = [dot(direction, right), dot(direction, up)];
      const offAxis = toDegrees(Math.acos(dot(direction, forward)));
      const reach = Math.min(radius - 1.5, (radius * offAxis) / (lens / 2)) / Math.sin(toRadians(offAxis));
      const [x, y] = [circle.x * area.width + across * reach, circle.y * area.raster.height - high * reach];
      red += isWithin(area, x, y) ? sample(area, x, y, 0) : Number.NaN;
      green += sample(area, x, y, 1);
      blue += sample(area, x, y, 2);
    }
    colours.push(...[red, green, blue].map((sum) => (Number.isNaN(red) ? red : sum / cell.length)));
  }
  return colours;
}

interface Trial extends Joint {
  /** What is left once the exposure is evened out, as a share of the brightness. */
  mismatch: number;
  /** How many times as bright the front lens is. */
  ratio: number;
}

function compare([backArea, frontArea]: [LensArea, LensArea], joint: Joint): Trial {
  const front = seenBy(frontArea, 'front', joint.front, joint.lens);
  const pairs = seenBy(backArea, 'back', joint.back, joint.lens)
    .map((back, index) => ({ back, front: front[index] ?? 0 }))
    .filter((pair) => !Number.isNaN(pair.back + pair.front));
  const total = (of: (pair: { back: number; front: number }) => number): number =>
    pairs.reduce((sum, pair) => sum + of(pair), NOISE * pairs.length);
  const light = total((pair) => pair.front);
  const ratio = light / total((pair) => pair.back);
  const mismatch = total((pair) => Math.abs(pair.back * ratio - pair.front)) / light;
  return { ...joint, ratio, mismatch: pairs.length < CELLS ? Number.POSITIVE_INFINITY : mismatch };
}

const best = (trials: Trial[]): Trial => trials.reduce((a, b) => (b.mismatch < a.mismatch ? b : a));
const ifWorth = (share: number, changed: Trial, kept: Trial): Trial =>
  changed.mismatch < share * kept.mismatch ? changed : kept;

/** `start` with the lens angle, the back lens's skew and the gain that make the overlap agree, where it shows them. */
export function fitOverlap(areas: [LensArea, LensArea], start: Joint): Joint {
  const turned = (joint: Joint, key: 'yaw' | 'pitch' | 'roll', by: number): Joint => ({
    ...joint,
    back: { ...joint.back, [key]: wrapDegrees((joint.back[key] ?? 0) + by) },
  });

  function atBestLens(joint: Joint): Trial {
    const lenses = Array.from({ length: (LENS.most - LENS.least) / 2 + 1 }, (_, step) => LENS.least + 2 * step);
    return best(lenses.map((lens) => compare(areas, { ...joint, lens })));
  }

  /** Steps downhill, in ever smaller steps. */
  function refined(from: Trial, keys: ('yaw' | 'pitch' | 'roll')[]): Trial {
    const isAllowed = ({ lens, back }: Joint): boolean =>
      lens >= LENS.least &&
      keys.every((key) => Math.abs(wrapDegrees((back[key] ?? 0) - (from.back[key] ?? 0))) <= MOST_SKEW);
    let trial = from;
    for (let step = 1, moves = 0; step > 0.1 && moves < 40; moves++) {
      const near = [step, -step].flatMap((by) => [
        { ...trial, lens: trial.lens + by },
        ...keys.map((key) => turned(trial, key, by)),
      ]);
      const next = best([trial, ...near.filter(isAllowed).map((joint) => compare(areas, joint))]);
      if (next === trial) step /= 2;
      trial = next;
    }
    return trial;
  }

  // Some cameras have one sensor upside down.
  const rough = ifWorth(WORTH.turning, atBestLens(turned(start, 'roll', 180)), atBestLens(start));
  const sized = ifWorth(WORTH.changingLens, refined(rough, []), compare(areas, { ...rough, lens: start.lens }));
  const { lens, back, front, ratio } = ifWorth(WORTH.skewing, refined(sized, ['yaw', 'pitch', 'roll']), sized);
  // The darker lens is brightened: darkening the other would turn its whites grey.
  const gained = (circle: Circle, gain: number): Circle =>
    gain > 1.02 ? { ...circle, gain: Math.min(MOST_GAIN, gain) } : circle;
  return { lens, back: gained(back, ratio), front: gained(front, 1 / ratio) };
}
