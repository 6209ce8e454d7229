// The boxes of ISO base media files: MP4, MOV, AVIF and HEIC.
import { ascii, bigEndian } from './bytes';

/** Where a box's content lies. `end` is what the box claims, even past the end of what holds it. */
export interface BoxSpan {
  type: string;
  start: number;
  end: number;
}

export interface Box {
  type: string;
  content: Uint8Array;
}

export const LONGEST_BOX_HEADER = 16;

/** The box whose `header` was read at `position`, in a parent that ends at `limit`. */
export function boxSpan(header: Uint8Array, position: number, limit: number): BoxSpan | undefined {
  const stated = bigEndian(header, 0, 4);
  const headerLength = stated === 1 ? LONGEST_BOX_HEADER : 8;
  const length = stated === 1 ? bigEndian(header, 8, 8) : stated || limit - position;
  if (header.length < headerLength || length < headerLength) return undefined;
  return { type: ascii(header, 4, 4), start: position + headerLength, end: position + length };
}

export function boxSpans(bytes: Uint8Array): BoxSpan[] {
  const spans: BoxSpan[] = [];
  const spanAt = (position: number): BoxSpan | undefined => boxSpan(bytes.subarray(position), position, bytes.length);
  for (let span = spanAt(0); span; span = spanAt(span.end)) spans.push(span);
  return spans;
}

export function boxesIn(bytes: Uint8Array = new Uint8Array()): Box[] {
  return boxSpans(bytes).map(({ type, start, end }) => ({ type, content: bytes.subarray(start, end) }));
}

/** The content of the first box down a path of types. */
export function boxAt(bytes: Uint8Array | undefined, ...path: string[]): Uint8Array | undefined {
  return path.reduce((parent, type) => boxesIn(parent).find((box) => box.type === type)?.content, bytes);
}
