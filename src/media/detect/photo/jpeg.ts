import { after, bigEndian } from '../bytes';
import type { PhotoParts } from './parts';

const APP1 = 0xe1;
const END_OF_IMAGE = 0xd9;
const FRAME_HEADERS = [0xc0, 0xc1, 0xc2, 0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];

/** A piece of extended XMP starts with a digest (32 bytes), the whole length (4) and its own offset (4). */
const pieceOffset = (piece: Uint8Array): number => bigEndian(piece, 36, 4);
const PIECE_HEADER = 40;

/** Stuffing, padding and restart marks have no length, and occur within the picture's data. */
const startsSegment = (marker: number): boolean => marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > 0xd8);

/** Stops at the end of the first picture: motion photos, depth maps and gain maps follow it. */
export function jpegParts(bytes: Uint8Array): PhotoParts {
  const parts: PhotoParts = { isCutOff: true };
  const pieces: Uint8Array[] = [];
  for (let at = bytes.indexOf(0xff, 2); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1] ?? 0;
    if (marker === END_OF_IMAGE) {
      parts.isCutOff = false;
      break;
    }
    if (!startsSegment(marker)) continue;
    const length = bigEndian(bytes, at + 2, 2);
    const content = bytes.subarray(at + 4, at + 2 + length);
    if (FRAME_HEADERS.includes(marker) && content.length >= 5) {
      parts.isProgressive ??= marker % 4 === 2;
      parts.size ??= { width: bigEndian(content, 3, 2), height: bigEndian(content, 1, 2) };
    } else if (marker === APP1) {
      parts.exif ??= after('Exif\0', content)?.subarray(1);
      parts.xmp ??= after('http://ns.adobe.com/xap/1.0/\0', content);
      const piece = after('http://ns.adobe.com/xmp/extension/\0', content);
      if (piece) pieces.push(piece);
    }
    at += 1 + length;
  }
  pieces.sort((a, b) => pieceOffset(a) - pieceOffset(b));
  return { ...parts, extendedXmp: pieces.map((piece) => piece.subarray(PIECE_HEADER)) };
}
