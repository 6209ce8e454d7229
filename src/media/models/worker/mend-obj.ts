import type { Vec3 } from '../../../geometry/angles';

const VERTEX = /^[ \t]*v[ \t]+(\S.*)$/gm;
const BYTE_COLOUR =
  /^[ \t]*v(?:[ \t]+\S+){3}(?=(?:[ \t]+\S+){3})(?:[ \t]+\S+){0,2}[ \t]+(?:[2-9]|[1-9]\d+)(?:\.\d*)?(?!\S)/m;
/** Past this many units from the origin, a float cannot tell millimetres apart. */
const FAR = 1e4;

const numbersIn = (text: string): number[] => text.trim().split(/\s+/).map(Number);

/** Rewrites what three's loader would misread. The positions in `text` are relative to `origin`. */
export function mendObj(obj: string): { text: string; origin: Vec3 } {
  const [x = 0, y = 0, z = 0] = numbersIn(obj.matchAll(VERTEX).next().value?.[1] ?? '');
  const isFar = Math.hypot(x, y, z) > FAR;
  const origin: Vec3 = isFar ? [x, y, z] : [0, 0, 0];
  // Some scanners write colours from 0 to 255.
  const colourScale = BYTE_COLOUR.test(obj) ? 1 / 255 : 1;
  const rewrite = (_line: string, values: string): string =>
    `v ${numbersIn(values)
      .map((value, index) => (index < 3 ? value - (origin[index] ?? 0) : value * colourScale))
      .join(' ')}`;
  return { text: withoutLooseEdges(isFar || colourScale !== 1 ? obj.replace(VERTEX, rewrite) : obj), origin };
}

/** One line or point would make the loader draw all of its object's faces that way. */
function withoutLooseEdges(obj: string): string {
  if (!/^[lp][ \t]/m.test(obj)) return obj;
  return obj
    .split(/^(?=[og][ \t])/m)
    .map((object) => (/^f[ \t]/m.test(object) ? object.replace(/^[lp][ \t].*/gm, '') : object))
    .join('');
}
