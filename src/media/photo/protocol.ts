import type { Size } from '../../geometry/layout';
import type { Rect } from '../../geometry/patch';
import type { Level } from '../../geometry/pyramid';
import type { Facts, FileType } from '../detect/facts';

export interface PhotoFacts {
  size: Size;
  facts: Facts;
}

/** A `Problem` loses its class on the way out of a worker, so its parts travel as data. */
export type Decoded = PhotoFacts | { refusal: { reason: string; cure: string } };

export interface TileOrder {
  sheet: number;
  /** The patch, as shares of the sheet. */
  rect: Rect;
  wraps: boolean;
  /** The tile's level, then every larger one. */
  levels: [Level, ...Level[]];
  /** The level only stands in for the larger ones, so it may be cut from the sheet's overview. */
  isStandIn: boolean;
  column: number;
  row: number;
}

/** Each file is kept under a number, its `sheet`. */
export interface PhotoWorker {
  /** The next bytes of a file that `decode` will be given whole. */
  feed(sheet: number, bytes: Uint8Array<ArrayBuffer>): void;
  decode(sheet: number, file: Blob, name: string, type: FileType): Promise<Decoded>;
  /** Gives up a small copy of a decoded file. */
  takeOverview(sheet: number): ImageBitmap;
  /** In place of `decode`, for a file that was decoded before. Its overview can be cut at once. */
  restore(sheet: number, file: Blob, overview: ImageBitmap): void;
  cut(order: TileOrder): Promise<{ bitmap: ImageBitmap; content: Rect }>;
}
