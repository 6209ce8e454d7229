import type { Size } from './layout';
import type { Rect } from './patch';

/** One resolution of a patch, cut from the top left. Tiles at the right and bottom are smaller, not padded. */
export interface Level extends Size {
  tileSize: number;
}

export interface TileAddress {
  patch: number;
  level: number;
  column: number;
  row: number;
}

export const TILE_SIZE = 512;

export const columnsOf = (level: Level): number => Math.ceil(level.width / level.tileSize);
export const rowsOf = (level: Level): number => Math.ceil(level.height / level.tileSize);

/** A tile's pixels within its level. */
export function tileRect(level: Level, column: number, row: number): Rect {
  const x = column * level.tileSize;
  const y = row * level.tileSize;
  return { x, y, width: Math.min(level.tileSize, level.width - x), height: Math.min(level.tileSize, level.height - y) };
}

/** A patch's levels, smallest first, each half the next. The smallest is one tile of at most `smallest` pixels. */
export function halvingLevels({ width, height }: Size, smallest: number): Level[] {
  if (Math.max(width, height) <= smallest) return [{ width, height, tileSize: smallest }];
  const half = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
  return [...halvingLevels(half, smallest), { width, height, tileSize: TILE_SIZE }];
}
