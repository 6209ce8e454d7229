import { rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Sharp } from 'sharp';
import type { Size } from '../../geometry/layout';
import { inPixels, type Patch, type Rect, WHOLE } from '../../geometry/patch';
import { halvingLevels, TILE_SIZE } from '../../geometry/pyramid';
import type { TileSet } from '../../tour/tour';
import type { Job } from './job';
import { blank, fromPixels, openImage, type Part, type Picture, shrinkToArea, smallCopy } from './picture';

const OVERLAP = 1;
const TILE_QUALITY = 85;
const PREVIEW = { name: 'preview.jpg', area: 1024 * 512, bytes: 30_000, quality: 50 };
/** A progressive or turned photo is held whole while it is cut, so larger ones wait their turn. */
const PIXELS_BESIDE_OTHERS = 128 * 2 ** 20;

/** Cuts a picture into tiles at every level, with a preview. */
export async function packTiles(job: Job, picture: Picture, name: string): Promise<{ tiles: TileSet; isNew: boolean }> {
  const { patches, size } = picture;
  const { width, height } = inPixels(patches[0]?.rect ?? WHOLE, size);
  const differ = (key: 'eye' | 'face'): boolean => patches.some((patch) => patch[key] !== patches[0]?.[key]);
  const folderName = (eye: string, face: string): string =>
    ['tiles', ...(differ('eye') ? [eye] : []), ...(differ('face') ? [face] : [])].join('-');
  const folders = patches.map(({ eye, face }) => folderName(eye.charAt(0), face.charAt(0)));

  const recipe = ['tiles', picture.sources, folders, patches.map(({ rect }) => rect)];
  const { url, isNew } = await job.store.make(recipe, (folder) => {
    const cut = (): Promise<void> =>
      job.report.during(name, async (advance) => {
        await writeFile(join(folder, PREVIEW.name), await preview(picture));
        const parts = await picture.parts();
        for (const [index, patch] of patches.entries()) {
          advance((index + 0.3) / (patches.length + 0.3));
          await writePyramid(await patchImage(parts, patch, { width, height }), join(folder, folders[index] ?? ''));
        }
      });
    return size.width * size.height > PIXELS_BESIDE_OTHERS ? job.alone(cut) : cut();
  });
  const tiles: TileSet = {
    url: `${url}${folderName('{eye}', '{face}')}/{z}/{x}_{y}.jpeg`,
    levels: halvingLevels({ width, height }, TILE_SIZE).map((level) => ({ width: level.width, height: level.height })),
    tileSize: TILE_SIZE,
    overlap: OVERLAP,
    preview: { src: url + PREVIEW.name },
  };
  return { tiles, isNew };
}

/** A patch's pixels at `size`. A patch that no file covers, such as a cube's missing face, is black. */
async function patchImage(parts: Part[], { rect }: Patch, size: Size): Promise<Sharp> {
  const [x, y] = [rect.x + rect.width / 2, rect.y + rect.height / 2];
  const part = parts.find(({ rect: at }) => x > at.x && x < at.x + at.width && y > at.y && y < at.y + at.height);
  if (!part) return blank(size);
  const { image, size: partSize } = await openImage(part.input);
  const { x: left, y: top, width, height } = inPixels(sharesOf(part.rect, rect), partSize);
  // Rounding may leave one patch a pixel larger than another, and a cube's faces may differ.
  return image.extract({ left, top, width, height }).resize(size.width, size.height, { fit: 'fill' });
}

function sharesOf(outer: Rect, inner: Rect): Rect {
  return {
    x: (inner.x - outer.x) / outer.width,
    y: (inner.y - outer.y) / outer.height,
    width: inner.width / outer.width,
    height: inner.height / outer.height,
  };
}

/** libvips streams a Deep Zoom pyramid, whose levels are those of `halvingLevels`, without holding the picture. */
async function writePyramid(image: Sharp, folder: string): Promise<void> {
  await image
    .jpeg({ quality: TILE_QUALITY })
    .tile({ size: TILE_SIZE, overlap: OVERLAP, depth: 'onetile' })
    .toFile(`${folder}.dz`);
  await rename(`${folder}_files`, folder);
  await rm(`${folder}.dzi`);
  // It lists the camera's metadata.
  await rm(join(folder, 'vips-properties.xml'), { force: true });
}

async function preview(picture: Picture): Promise<Buffer> {
  const pixels = await smallCopy(picture);
  let area = PREVIEW.area;
  for (;;) {
    const { width, height } = shrinkToArea(pixels, area);
    const image = fromPixels(pixels).resize(width, height, { fit: 'fill' });
    const bytes = await image.jpeg({ quality: PREVIEW.quality }).toBuffer();
    if (bytes.length <= PREVIEW.bytes) return bytes;
    area = width * height * 0.85 * (PREVIEW.bytes / bytes.length);
  }
}
