import type { Size } from '../../geometry/layout';
import { release } from '../release';

/** Three bytes a pixel, in rows from the top that start `stride` bytes apart. */
export interface RgbPicture extends Size {
  rgb: Uint8Array | Uint8ClampedArray;
  stride: number;
}

const FILE_HEADER = 14;
const INFO_HEADER = 124;
/** "MBED" and "sRGB". */
const COLOUR_SPACE = { embedded: 0x4d424544, srgb: 0x73524742 };

/** A browser applies a colour profile only to a file that it decodes, and this is the plainest file that holds one. */
export function asBmp({ width, height, rgb, stride }: RgbPicture, profile: Uint8Array[]): Blob {
  const rowLength = 4 * Math.ceil((3 * width) / 4);
  const pixels = new Uint8Array(rowLength * height);
  for (let y = 0; y < height; y++) {
    for (let from = y * stride, to = (height - 1 - y) * rowLength, end = from + 3 * width; from < end; from += 3) {
      pixels[to++] = rgb[from + 2] as number;
      pixels[to++] = rgb[from + 1] as number;
      pixels[to++] = rgb[from] as number;
    }
  }
  const profileLength = profile.reduce((sum, { length }) => sum + length, 0);
  const fields = {
    2: FILE_HEADER + INFO_HEADER + pixels.length + profileLength,
    10: FILE_HEADER + INFO_HEADER,
    14: INFO_HEADER,
    18: width,
    22: height,
    // One plane of 24 bits.
    26: 1 + (24 << 16),
    70: profileLength ? COLOUR_SPACE.embedded : COLOUR_SPACE.srgb,
    126: profileLength && INFO_HEADER + pixels.length,
    130: profileLength,
  };
  const head = new DataView(new ArrayBuffer(FILE_HEADER + INFO_HEADER - 2));
  for (const [offset, value] of Object.entries(fields)) head.setUint32(Number(offset) - 2, value, true);
  const file = new Blob(['BM', head, pixels, ...profile.map((part) => part.slice())], { type: 'image/bmp' });
  release(pixels);
  return file;
}
