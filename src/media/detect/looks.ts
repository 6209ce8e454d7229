// Shape alone cannot tell a square photo from two stacked spheres, or a sweep from a full turn. A glance can.
import type { Size } from '../../geometry/layout';
import type { Looks } from './facts';

/** The size to squeeze a picture to, whatever its shape. */
export const GLANCE: Size = { width: 256, height: 64 };

const { width: WIDTH, height: HEIGHT } = GLANCE;
const CHANNELS = 3;

/** Levels out of 255, below which a difference is noise. */
const NOISE = 2;

/** Parallax keeps two eyes from matching fully. Between these two, nothing is concluded. */
const ALIKE = 0.75;
const UNLIKE = 0.45;

/** One colour channel of a run of pixels. */
type Line = number[];

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]): number => sum(values) / values.length;
const count = (length: number): number[] => Array.from({ length }, (_, index) => index);

function centred(line: Line): Line {
  const middle = mean(line);
  return line.map((value) => value - middle);
}

/** How well two sets of lines rise and fall together, from 0 to 1, whatever their tone. */
function likeness(first: Line[], second: Line[]): number | undefined {
  const [a, b] = [first.flatMap(centred), second.flatMap(centred)];
  const product = (x: number[], y: number[]): number => mean(x.map((value, index) => value * (y[index] ?? 0)));
  const [spreadA, spreadB] = [Math.sqrt(product(a, a)), Math.sqrt(product(b, b))];
  if (Math.max(spreadA, spreadB) < NOISE) return undefined;
  return Math.abs(product(a, b)) / Math.max(NOISE, spreadA) / Math.max(NOISE, spreadB);
}

/** `rgba` is the picture at the size of `GLANCE`. */
export function readLooks(rgba: ArrayLike<number>): Looks {
  const at = (x: number, y: number, channel: number): number => rgba[(y * WIDTH + x) * 4 + channel] ?? 0;
  const lines = (
    amount: number,
    length: number,
    read: (line: number, along: number, channel: number) => number,
  ): Line[] =>
    count(amount * CHANNELS).map((index) =>
      count(length).map((along) => read(Math.floor(index / CHANNELS), along, index % CHANNELS)),
    );

  /** Rows and columns must both agree: sky above ground makes the columns of any landscape alike. */
  function halvesMatch(shiftX: number, shiftY: number): boolean | undefined {
    const [across, down] = [(WIDTH - shiftX) / 4, HEIGHT - shiftY];
    const block = (x: number, y: number, channel: number): number =>
      (at(x, y, channel) + at(x + 1, y, channel) + at(x + 2, y, channel) + at(x + 3, y, channel)) / 4;
    const rows = (left: number, top: number): Line[] =>
      lines(down, across, (y, x, c) => block(left + 4 * x, top + y, c));
    const columns = (left: number, top: number): Line[] =>
      lines(across, down, (x, y, c) => block(left + 4 * x, top + y, c));
    const scores = [rows, columns].map((cut) => likeness(cut(0, 0), cut(shiftX, shiftY)));
    if (scores.some((score) => score !== undefined && score < UNLIKE)) return false;
    return scores.every((score) => score !== undefined && score > ALIKE) || undefined;
  }

  /** Edges meet if they differ no more than their neighbours do. */
  function edgesMeet(last: number): boolean | undefined {
    const column = (x: number): Line[] => lines(1, HEIGHT, (_, y, channel) => at(x, y, channel));
    function difference(first: number, second: number): number {
      const other = column(second).flat();
      return mean(
        column(first)
          .flat()
          .map((value, index) => Math.abs(value - (other[index] ?? 0))),
      );
    }
    const usual = mean([
      difference(0, 1),
      difference(1, 2),
      difference(last - 1, last),
      difference(last - 2, last - 1),
    ]);
    if (difference(0, last) > 1.8 * usual + 2 * NOISE) return false;
    return likeness(column(0), column(last)) === undefined ? undefined : true;
  }

  return {
    wraps: edgesMeet(WIDTH - 1),
    leftHalfWraps: edgesMeet(WIDTH / 2 - 1),
    stacked: halvesMatch(0, HEIGHT / 2),
    sideBySide: halvesMatch(WIDTH / 2, 0),
  };
}
