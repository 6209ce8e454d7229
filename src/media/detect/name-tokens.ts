import type { Layout, Projection, Stereo } from '../../geometry/layout';
import { INSTA360_LENS } from './camera/insta360-mark';
import { fitsCube, isNear, type Shape } from './shape';

/** A part of a layout, with the token that gave it. */
export interface NameHint {
  layout: Partial<Layout>;
  token: string;
}

/** The first that matches wins, so `360_eac` is an EAC. A captured number is a lens angle. */
const PROJECTION_TOKENS: [pattern: string, projection: Projection][] = [
  ['eac', 'eac'],
  ['cube ?map', 'cube'],
  ['cube|cubic|skybox', 'cube'],
  ['(?:dual ?|d)fisheye ?(1[89]\\d|2[0-4]\\d)?', 'dual-fisheye'],
  ['(?:fisheye ?|mkx)(1\\d\\d|2\\d\\d|360)|fisheye|f180|180f', 'fisheye'],
  ['cylinder|cylindrical', 'cylinder'],
  ['180|180x180|vr180|180vr|equirect180', 'equirect180'],
  ['360|180x360|360x180|vr360|360vr|equirect|equirectangular', 'equirect'],
];

const STEREO_TOKENS: [pattern: string, stereo: Stereo][] = [
  ['[hf]?sbs|3dh|left ?right|side ?by ?side|lr', 'left-right'],
  ['[hf]ou|htb|3dv|top ?bottom|over ?under|tb|ou', 'top-bottom'],
  ['right ?left|rl', 'right-left'],
  ['bottom ?top|bt', 'bottom-top'],
  ['mono|2d', 'mono'],
];

/** A camera's counter, a copy's number, milliseconds, a frame size and a colour standard only look like tokens. */
const LOOKALIKES =
  /\b(img|dsc[fn]?|pict?|image|scan|frame) \d+\b|\(\d+\)|\b\d{4}( \d\d){5} \d{3}\b|\b(640|480) 360\b|\b320 180\b|\bbt (601|709|2020)\b/g;

function wordsOf(name: string): string {
  const spaced = name.toLowerCase().replace(/[_.\s-]+/g, ' ');
  return ` ${spaced.replace(LOOKALIKES, ' ').replace(/[^\p{L}\p{N}]+/gu, ' ')} `;
}

const find = (words: string, pattern: string): RegExpExecArray | null => new RegExp(` (${pattern}) `).exec(words);

const isPlainSphere = ({ aspect, wraps, stacked, sideBySide }: Shape): boolean =>
  isNear(aspect, 2) && wraps === true && stacked === false && sideBySide === false;

/** It has an ordinary camera's shape, and neither it nor its half goes round. */
const isSnapshot = ({ aspect, wraps, leftHalfWraps }: Shape): boolean =>
  aspect < 1.6 && !isNear(aspect, 1) && wraps === false && leftHalfWraps === false;

export function projectionInName(name: string, shape: Shape): NameHint | undefined {
  // Insta360 cameras store their lenses unstitched: both in one frame, or one in each file.
  const [raw] = /\.ins[pv]$/i.exec(name) ?? [];
  if (raw) {
    return { token: raw, layout: { projection: shape.aspect > 1.5 ? 'dual-fisheye' : 'fisheye', lens: INSTA360_LENS } };
  }
  const words = wordsOf(name);
  for (const [pattern, named] of PROJECTION_TOKENS) {
    const [, token, lens] = find(words, pattern) ?? [];
    if (!token) continue;
    // These are everyday words too, so the shape must bear them out.
    if (/^(cube|cubic|skybox)$/.test(token) && !fitsCube(shape.aspect)) continue;
    if (token === 'cylinder' && shape.aspect < 1.9) continue;
    if ((token === '180' && isPlainSphere(shape)) || (token === '360' && isSnapshot(shape))) continue;
    const hasTwoLenses = named === 'fisheye' && isNear(shape.aspect, 2) && shape.sideBySide === false;
    const projection = hasTwoLenses && !stereoInName(name, shape) ? 'dual-fisheye' : named;
    return { token, layout: { projection, ...(lens && { lens: Number(lens) }) } };
  }
  return undefined;
}

export function stereoInName(name: string, shape: Shape): NameHint | undefined {
  const words = wordsOf(name);
  const namesProjection = PROJECTION_TOKENS.some(([pattern]) => find(words, pattern));
  for (const [pattern, stereo] of STEREO_TOKENS) {
    const token = find(words, pattern)?.[1];
    if (!token || (stereo !== 'mono' && isPlainSphere(shape))) continue;
    // Two letters alone may be initials, French, or a Lightroom export: the halves must not plainly differ.
    const halvesMatch = stereo.includes('top') ? shape.stacked : shape.sideBySide;
    const hasStereoShape = isNear(shape.aspect, stereo.includes('top') ? 1 : 4);
    if (/^[a-z]{2}$/.test(token) && halvesMatch === false && !namesProjection && !hasStereoShape) continue;
    return { token, layout: { stereo } };
  }
  return undefined;
}
