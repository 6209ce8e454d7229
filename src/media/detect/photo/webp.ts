import type { Size } from '../../../geometry/layout';
import { after, ascii, littleEndian } from '../bytes';
import type { PhotoParts } from './parts';

const FOURTEEN_BITS = 0x3fff;

function sizeIn(type: string, chunk: Uint8Array): Size | undefined {
  if (type === 'VP8X') return { width: littleEndian(chunk, 4, 3) + 1, height: littleEndian(chunk, 7, 3) + 1 };
  if (type === 'VP8 ') {
    return { width: littleEndian(chunk, 6, 2) & FOURTEEN_BITS, height: littleEndian(chunk, 8, 2) & FOURTEEN_BITS };
  }
  if (type !== 'VP8L') return undefined;
  const packed = littleEndian(chunk, 1, 4);
  return { width: (packed & FOURTEEN_BITS) + 1, height: ((packed >>> 14) & FOURTEEN_BITS) + 1 };
}

export function webpParts(bytes: Uint8Array): PhotoParts {
  const end = 8 + littleEndian(bytes, 4, 4);
  const parts: PhotoParts = { isCutOff: end > bytes.length };
  for (let at = 12; at + 8 <= Math.min(end, bytes.length); ) {
    const type = ascii(bytes, at, 4);
    const length = littleEndian(bytes, at + 4, 4);
    const chunk = bytes.subarray(at + 8, at + 8 + length);
    parts.size ??= sizeIn(type, chunk);
    if (type === 'EXIF') parts.exif ??= after('Exif\0\0', chunk) ?? chunk;
    if (type === 'XMP ') parts.xmp ??= chunk;
    at += 8 + length + (length % 2);
  }
  return parts;
}
