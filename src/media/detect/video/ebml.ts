// The elements of Matroska and WebM files.
import { bigEndian } from '../bytes';

export interface ElementSpan {
  id: number;
  start: number;
  /** Infinite where a live recorder left the length open. */
  end: number;
}

export const LONGEST_ELEMENT_HEADER = 12;

/** A number's leading zero bits say how many more bytes it has. */
const lengthFrom = (firstByte = 0): number => Math.clz32(firstByte) - 23;

/** The element whose `header` was read at `position`. */
export function elementSpan(header: Uint8Array, position: number): ElementSpan | undefined {
  const idLength = lengthFrom(header[0]);
  const sizeLength = lengthFrom(header[idLength]);
  if (idLength > 4 || sizeLength > 8 || idLength + sizeLength > header.length) return undefined;
  const mask = 0xff >> sizeLength;
  const first = bigEndian(header, idLength, 1) & mask;
  const rest = header.subarray(idLength + 1, idLength + sizeLength);
  const isOpen = first === mask && rest.every((byte) => byte === 0xff);
  const size = isOpen ? Number.POSITIVE_INFINITY : rest.reduce((value, byte) => value * 256 + byte, first);
  const start = position + idLength + sizeLength;
  return { id: bigEndian(header, 0, idLength), start, end: start + size };
}

/** The content of every element down a path of ids. */
export function elementsAt(parent: Uint8Array | undefined, id: number, ...path: number[]): Uint8Array[] {
  if (!parent) return [];
  const found: Uint8Array[] = [];
  for (let span = elementSpan(parent, 0); span; span = elementSpan(parent.subarray(span.end), span.end)) {
    if (span.id === id) found.push(parent.subarray(span.start, span.end));
  }
  const [next, ...rest] = path;
  return next ? found.flatMap((content) => elementsAt(content, next, ...rest)) : found;
}

export function integerAt(parent: Uint8Array | undefined, id: number): number | undefined {
  const [content] = elementsAt(parent, id);
  return content && bigEndian(content, 0, Math.min(8, content.length));
}

export function floatAt(parent: Uint8Array | undefined, id: number): number {
  const [content] = elementsAt(parent, id);
  const view = content && new DataView(content.buffer, content.byteOffset, content.length);
  if (view?.byteLength === 8) return view.getFloat64(0);
  return view?.byteLength === 4 ? view.getFloat32(0) : 0;
}
