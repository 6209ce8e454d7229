import { after, ascii, bigEndian } from '../bytes';
import type { PhotoParts } from './parts';

/** The standard asks for iTXt, but some libraries write the older text chunks. */
function xmpOf(type: string, chunk: Uint8Array): Partial<PhotoParts> {
  const rest = after('XML:com.adobe.xmp\0', chunk);
  if (!rest) return {};
  if (type === 'tEXt') return { xmp: rest };
  if (type === 'zTXt') return { deflatedXmp: rest.subarray(1) };
  // Two bytes on compression, a language and a translated keyword come first.
  const text = rest.subarray(rest.indexOf(0, rest.indexOf(0, 2) + 1) + 1);
  return rest[0] ? { deflatedXmp: text } : { xmp: text };
}

export function pngParts(bytes: Uint8Array): PhotoParts {
  const parts: PhotoParts = { isCutOff: true };
  for (let at = 8; at + 8 <= bytes.length && parts.isCutOff; ) {
    const length = bigEndian(bytes, at, 4);
    const type = ascii(bytes, at + 4, 4);
    const chunk = bytes.subarray(at + 8, at + 8 + length);
    if (type === 'IHDR') parts.size ??= { width: bigEndian(chunk, 0, 4), height: bigEndian(chunk, 4, 4) };
    if (type === 'eXIf') parts.exif ??= chunk;
    if (['iTXt', 'zTXt', 'tEXt'].includes(type)) Object.assign(parts, xmpOf(type, chunk));
    if (type === 'IEND') parts.isCutOff = false;
    at += length + 12;
  }
  return parts;
}
