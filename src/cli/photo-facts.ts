import { stat } from 'node:fs/promises';
import type { Facts, FileType } from '../media/detect/facts';
import { readPhotoFacts } from '../media/detect/photo-facts';
import { readInto } from './file-bytes';

const LARGEST_ARRAY = 2 ** 32 - 1;
const TIFF_EDGE = 32 * 2 ** 20;

/** What the photo at `path` says of itself. */
export async function photoFactsAt(path: string, name: string, { format }: FileType): Promise<Facts> {
  const { size } = await stat(path);
  if (size > LARGEST_ARRAY) return { layout: {} };
  const bytes = new Uint8Array(size);
  if (format === 'TIFF' && size > 2 * TIFF_EDGE) {
    // Its tags lie before or after gigabytes of pixels, and the part of an array that is never written takes no memory.
    await readInto(bytes.subarray(0, TIFF_EDGE), path, 0);
    await readInto(bytes.subarray(-TIFF_EDGE), path, size - TIFF_EDGE);
  } else await readInto(bytes, path, 0);
  return readPhotoFacts({ arrayBuffer: async () => bytes.buffer } as Blob, name);
}
