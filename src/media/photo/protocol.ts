import type { Size } from '../../geometry/layout';
import type { Rect } from '../../geometry/patch';
import type { Level } from '../../geometry/pyramid';
import type { Facts, FileType } from '../detect/facts';

/** The longest side of a patch's smallest level, where it is a whole eye and where it is one face of several. */
export const SMALLEST_LEVEL = { whole: 1024, face: 512 };

/** A `Problem` loses its class on the way out of a worker, so its parts travel as data. */
export type Decoded = { size: Size; facts: Facts } | { refusal: { reason: string; cure: string } };

export interface TileOrder {
  sheet: number;
  /** The patch, as shares of the sheet. */
  rect: Rect;
  wraps: boolean;
  /** The tile's level, then every larger one. */
  levels: [Level, ...Level[]];
  column: number;
  row: number;
}

export interface PhotoWorker {
  /** Keeps the decoded file under the number `sheet`. */
  decode(sheet: number, file: Blob, name: string, type: FileType): Promise<Decoded>;
  cut(order: TileOrder): Promise<{ bitmap: ImageBitmap; content: Rect }>;
}
