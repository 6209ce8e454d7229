import { Problem } from './problem';

/** Far above real use. A tour past one of them is refused at once, instead of freezing the page. */
const LIMITS = {
  /** With its includes. */
  bytes: 16 * 2 ** 20,
  nesting: 64,
  scenes: 5000,
  includes: 5000,
  /** In the whole tour. */
  tiles: 2_000_000,
} as const;

const EXCESSES: Record<keyof typeof LIMITS, [reason: string, cure: string]> = {
  bytes: ['It is larger than 16 MB.', 'Check that it is a tour, or split it.'],
  nesting: [`It nests more than ${LIMITS.nesting} levels deep.`, 'Check that it is a tour.'],
  scenes: [`It has more than ${LIMITS.scenes} scenes.`, 'Split it into smaller tours.'],
  includes: [`It has more than ${LIMITS.includes} includes.`, 'Join some of its files.'],
  tiles: [`Its levels come to more than ${LIMITS.tiles} tiles.`, 'Check their sizes, or split the tour.'],
};

export class PastLimit extends Problem {}

export function enforceLimit(limit: keyof typeof LIMITS, amount: number, file: string): void {
  if (amount > LIMITS[limit]) throw new PastLimit(file, ...EXCESSES[limit]);
}
