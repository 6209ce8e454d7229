import { expose, transfer } from 'comlink';
import type { Size } from '../../../geometry/layout';
import { inPixels, type Rect, WHOLE } from '../../../geometry/patch';
import { halvingLevels, type Level, tileRect } from '../../../geometry/pyramid';
import { asProblem, Problem } from '../../../tour/problem';
import type { Facts, FileType } from '../../detect/facts';
import { readPhotoFacts } from '../../detect/photo-facts';
import { refuseOversized } from '../../detect/photo-size';
import { withLooks } from '../../glance';
import { type Decoded, type PhotoWorker, SMALLEST_LEVEL, type TileOrder } from '../protocol';
import { cutTile } from './cut-tile';

/** The decoded files, by the number that the page gave each. */
const pictures = new Map<number, ImageBitmap>();
/** Scaled copies of patches, each made from the level above it when first needed. */
const scaled = new Map<string, Promise<ImageBitmap>>();

function undecodable(name: string, type: FileType): Problem {
  return ['JPEG', 'PNG', 'WebP', 'GIF'].includes(type.format)
    ? new Problem(
        name,
        `This ${type.format} is damaged, or too large for this device.`,
        'Export it again, smaller if need be.',
      )
    : new Problem(name, `This browser cannot decode this ${type.format} photo.`, 'Export it as JPEG and open that.');
}

async function decode(sheet: number, file: Blob, name: string, type: FileType): Promise<Decoded> {
  try {
    // The facts come first: they refuse an oversized photo before it takes any memory.
    const facts: Facts = await readPhotoFacts(file, name);
    refuseOversized(facts.size, name);
    const bitmap = await createImageBitmap(file).catch(() => Promise.reject(undecodable(name, type)));
    pictures.set(sheet, bitmap);
    const size = { width: bitmap.width, height: bitmap.height };
    // Most photos are one patch, so these copies are the ones that their tiles will need.
    const { picture: smallest } = await patchAt(sheet, WHOLE, halvingLevels(size, SMALLEST_LEVEL.whole));
    return { size, facts: withLooks(facts, smallest) };
  } catch (error) {
    const { reason, cure } = asProblem(error, name);
    return { refusal: { reason, cure } };
  }
}

/** The pixels of a patch at the first of `levels`, which go on up to the largest. */
async function patchAt(sheet: number, rect: Rect, levels: Level[]): Promise<{ picture: ImageBitmap; area: Rect }> {
  const [level, ...larger] = levels;
  const original = pictures.get(sheet);
  if (!original) throw new Error('the photo is not decoded');
  if (!level) return { picture: original, area: inPixels(rect, original) };

  const above = await patchAt(sheet, rect, larger);
  if (above.area.width === level.width && above.area.height === level.height) return above;
  const key = JSON.stringify([sheet, rect, level.width, level.height]);
  const copy = scaled.get(key) ?? resize(above.picture, above.area, level);
  scaled.set(key, copy);
  return { picture: await copy, area: { x: 0, y: 0, width: level.width, height: level.height } };
}

/** Bilinear sampling is exact for a halving: each new pixel is the mean of four. */
function resize(picture: ImageBitmap, { x, y, width, height }: Rect, to: Size): Promise<ImageBitmap> {
  return createImageBitmap(picture, x, y, width, height, {
    resizeWidth: to.width,
    resizeHeight: to.height,
    resizeQuality: 'low',
  });
}

async function cut({ sheet, rect, wraps, levels, column, row }: TileOrder): ReturnType<PhotoWorker['cut']> {
  const { picture, area } = await patchAt(sheet, rect, levels);
  const tile = cutTile(picture, area, tileRect(levels[0], column, row), wraps);
  return transfer(tile, [tile.bitmap]);
}

expose({ decode, cut } satisfies PhotoWorker);
