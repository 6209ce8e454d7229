export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs each of `measures` in turn, `runs` times over, and gives each one's results. */
export async function inTurn(runs, measures) {
  const results = Object.fromEntries(Object.keys(measures).map((name) => [name, []]));
  for (let run = 0; run < runs; run++)
    for (const [name, measure] of Object.entries(measures)) results[name].push(await measure());
  return results;
}

export const column = (results, key) => results.map((result) => result[key]);

const UNITS = { ms: 1, s: 1000, KiB: 2 ** 10, MiB: 2 ** 20, '': 1 };
export const written = (value, unit) => `${Number((value / UNITS[unit]).toPrecision(3))} ${unit}`.trim();

/** Prints a table's row: the ratio of the medians, its range over the runs, and whether it is within `most` or `least`. */
export function printRatio(figure, ours, theirs, { unit = '', against, most, least }) {
  const ratios = ours.map((value, run) => value / theirs[run]);
  const ratio = median(ours) / median(theirs);
  const isMet = Number(ratio.toFixed(2)) <= (most ?? Infinity) && Number(ratio.toFixed(2)) >= (least ?? 0);
  const target = most === undefined ? least && `≥ ${least}` : `≤ ${most}`;
  const range = `${ratio.toFixed(2)} (${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)})`;
  printRow(
    figure,
    written(median(ours), unit),
    `${written(median(theirs), unit)}, ${against}`,
    range,
    target ? `${target}${isMet ? '' : ', **missed**'}` : '',
  );
}

export const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
