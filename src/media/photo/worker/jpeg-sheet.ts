import { type Rect, within } from '../../../geometry/patch';
import { bytesOf } from '../../fetch-file';
import { release } from '../../release';
import { asBmp } from '../bmp';
import type { BlockIndex } from '../jpeg/block-index';
import { BLOCK_SIDE, blockMeans } from '../jpeg/block-means';
import { cropJpeg } from '../jpeg/crop';
import { Indexer } from '../jpeg/indexer';
import { drawScaled, type Sheet } from './sheet';

/** Up to this side a photo is quick to decode whole, and its blocks' means would be too few for its smallest level. */
const LONGEST_SMALL_SIDE = 4096;
const TO_MEANS: Rect = { x: 0, y: 0, width: 1 / BLOCK_SIDE, height: 1 / BLOCK_SIDE };
const CORNER: Rect = { x: 0, y: 0, width: 1, height: 1 };

export const newIndexer = (): Indexer =>
  new Indexer(({ width, height }) => Math.max(width, height) > LONGEST_SMALL_SIDE);

async function indexFile(file: Blob): Promise<Indexer | undefined> {
  const [first] = await bytesOf(file.slice(0, 1));
  if (first !== 0xff) return undefined;
  const indexer = newIndexer();
  const reader = file.stream().getReader();
  for (let read = await reader.read(); !read.done && !indexer.hasGivenUp; read = await reader.read()) {
    indexer.feed(read.value);
    release(read.value);
  }
  void reader.cancel();
  return indexer;
}

async function decodePart(index: BlockIndex, wanted: Rect): Promise<{ picture: ImageBitmap; area: Rect }> {
  const { parts, scan, area } = cropJpeg(index, wanted);
  const file = new Blob(parts, { type: 'image/jpeg' });
  release(scan);
  const picture = await createImageBitmap(file);
  return { picture, area: { ...wanted, x: wanted.x - area.x, y: wanted.y - area.y } };
}

/**
 * A large JPEG that stays compressed: each part is decoded when it is drawn. Nothing, for a file of another kind.
 * `fed` has seen the file arrive.
 */
export async function jpegSheet(file: Blob, fed?: Indexer): Promise<Sheet | undefined> {
  const index = (fed ?? (await indexFile(file)))?.finish();
  return index && sheetOf(index).catch(() => undefined);
}

export const isDrawnFromMeans = (area: Rect, to: Rect): boolean => area.width > (BLOCK_SIDE - 0.2) * to.width;

export async function sheetOf(index: BlockIndex): Promise<Sheet> {
  const { width, height, profile } = index.header;
  const means = blockMeans(index);
  const small = asBmp(means, profile);
  release(means.rgb);
  // The corner shows, while there is still another way, that this browser takes the file's parts.
  const [corner, overview] = await Promise.all([decodePart(index, CORNER), createImageBitmap(small)]);
  corner.picture.close();
  return {
    size: { width, height },
    overview,
    async draw(context, wanted, to): Promise<void> {
      if (isDrawnFromMeans(wanted, to)) return drawScaled(context, overview, within(TO_MEANS, wanted), to);
      const { picture, area } = await decodePart(index, wanted);
      drawScaled(context, picture, area, to);
      picture.close();
    },
  };
}
