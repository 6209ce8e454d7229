import { type Layout, type Size, swapEyes } from '../geometry/layout';
import { type Patch, WHOLE } from '../geometry/patch';
import { patchesOf } from '../geometry/projection';
import { type Level, TILE_SIZE } from '../geometry/pyramid';
import type { Scene, TileSet } from './tour';

const EYE_NAMES: [string, string] = ['l', 'r'];

export function tileSetLevels(tiles: TileSet): Level[] {
  return tiles.levels.map(({ width, height, tileSize }) => ({
    width,
    height,
    tileSize: tileSize ?? tiles.tileSize ?? TILE_SIZE,
  }));
}

/** Tiles carry no metadata, so their layout is the scene's own. A `{face}` in the URL means a cube. */
export function tileSetLayout(scene: Scene, tiles: TileSet): Layout {
  const { projection = tiles.url.includes('{face}') ? 'cube' : 'equirect', stereo = 'mono' } = scene;
  return { projection, stereo, coverage: scene.coverage, pose: scene.pose, lens: scene.lens, grid: scene.grid };
}

/** The size of one picture in `layout` whose patches have the size of the largest level. */
export function tileSetPictureSize(layout: Layout, tiles: TileSet): Size {
  const { width, height } = tiles.levels.at(-1) ?? WHOLE;
  const across = layout.stereo === 'left-right' || layout.stereo === 'right-left' ? 2 : 1;
  const down = layout.stereo === 'mono' ? 1 : 2 / across;
  return { width: width * across, height: height * down };
}

export function tileSetPatches(layout: Layout, tiles: TileSet): Patch[] {
  const grid = layout.grid ?? 'rludfb';
  return patchesOf({ ...layout, grid }, tileSetPictureSize(layout, tiles));
}

/** The same files, each for the other eye. */
export function withEyesSwapped(tiles: TileSet): TileSet {
  const { eyeNames: [left, right] = EYE_NAMES, preview } = tiles;
  const swapped = preview?.stereo ? { ...preview, stereo: swapEyes(preview.stereo) } : preview;
  return { ...tiles, eyeNames: [right, left], preview: swapped };
}

/** A tile's path, relative to the tour. `level` counts from 0 in `tiles.levels`. */
export function tilePath(tiles: TileSet, patch: Patch, level: number, column: number, row: number): string {
  const { firstLevel = 0, firstTile = 0, faceNames, eyeNames = EYE_NAMES } = tiles;
  const values: Record<string, string | number> = {
    z: firstLevel + level,
    x: firstTile + column,
    y: firstTile + row,
    face: faceNames?.[patch.face] ?? patch.face.charAt(0),
    eye: eyeNames[patch.eye === 'left' ? 0 : 1],
  };
  const template = tiles.levels[level]?.url ?? tiles.url;
  return template.replace(/\{(z|x|y|face|eye)(?::(\d))?\}/g, (_match, key: string, digits = '0') =>
    String(values[key]).padStart(Number(digits), '0'),
  );
}
