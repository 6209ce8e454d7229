import { ascii, littleEndian } from '../bytes';
import { readExif } from './exif';
import { heifParts } from './heif';
import { jpegParts } from './jpeg';
import type { PhotoParts } from './parts';
import { pngParts } from './png';
import { webpParts } from './webp';

const gifParts = (bytes: Uint8Array): PhotoParts => ({
  size: { width: littleEndian(bytes, 6, 2), height: littleEndian(bytes, 8, 2) },
  isCutOff: false,
});

/** Its height is negative when its rows run from the top. */
const bmpParts = (bytes: Uint8Array): PhotoParts => ({
  size: { width: littleEndian(bytes, 18, 4), height: Math.abs(littleEndian(bytes, 22, 4) | 0) },
  isCutOff: littleEndian(bytes, 2, 4) > bytes.length,
});

function tiffParts(bytes: Uint8Array): PhotoParts {
  const { size, xmp } = readExif(bytes);
  return { size, xmp, exif: bytes, isCutOff: false };
}

const CONTAINERS: [signature: RegExp, read: (bytes: Uint8Array) => PhotoParts][] = [
  [/^\xff\xd8/, jpegParts],
  [/^\x89PNG/, pngParts],
  [/^RIFF/, webpParts],
  [/^.{4}ftyp/s, heifParts],
  [/^GIF/, gifParts],
  [/^BM.{4}\0{4}.{4}[^\f]/s, bmpParts],
  [/^(II\*|MM\0\*)/, tiffParts],
];

/** `bytes` may be the whole file or only its start. */
export function photoParts(bytes: Uint8Array): PhotoParts {
  const start = ascii(bytes, 0, 16);
  return CONTAINERS.find(([signature]) => signature.test(start))?.[1](bytes) ?? { isCutOff: false };
}
