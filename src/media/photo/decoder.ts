import { wrap } from 'comlink';
import type { Size } from '../../geometry/layout';
import { inPixels, type Patch, type Rect, WHOLE } from '../../geometry/patch';
import { halvingLevels, type Level } from '../../geometry/pyramid';
import { Problem } from '../../tour/problem';
import type { Facts, FileType } from '../detect/facts';
import type { TileSource } from '../source';
import { startWorker } from '../start-worker';
import { type PhotoWorker, SMALLEST_LEVEL } from './protocol';
import workerUrl from './worker/photo.worker.ts?worker&url';

/** Where one patch's pixels are: a decoded file, and a part of it. */
export interface Placed {
  sheet: number;
  rect: Rect;
}

/** A worker that holds one scene's decoded files. Ending it cancels any decoding and frees all of its memory. */
export class Decoder {
  readonly #worker = startWorker(workerUrl);
  readonly #remote = wrap<PhotoWorker>(this.#worker);
  /** Rejects when the worker ends, since calls to it would then never settle. */
  readonly #ended: Promise<never>;

  constructor(signal: AbortSignal) {
    this.#ended = new Promise((_resolve, reject) => {
      // Comlink holds the worker while its proxy lives, so a listener that stayed would keep both for ever.
      this.#worker.addEventListener('error', () => reject(new Error('the photo decoder did not start')), { signal });
      signal.addEventListener('abort', () => {
        this.#worker.terminate();
        reject(signal.reason);
      });
    });
    this.#ended.catch(() => undefined);
  }

  async decode(sheet: number, file: Blob, name: string, type: FileType): Promise<{ size: Size; facts: Facts }> {
    const decoded = await Promise.race([this.#remote.decode(sheet, file, name, type), this.#ended]);
    if ('refusal' in decoded) throw new Problem(name, decoded.refusal.reason, decoded.refusal.cure);
    return decoded;
  }

  /** Tiles of `patches`, which lie in sheets of `sheetSize` as `places` says. */
  tiles(patches: Patch[], places: Placed[], sheetSize: Size): TileSource {
    const smallest = SMALLEST_LEVEL[patches.length > 2 ? 'face' : 'whole'];
    const levels = halvingLevels(inPixels(places[0]?.rect ?? WHOLE, sheetSize), smallest);
    return {
      levels,
      isRemote: false,
      load: ({ patch, level, column, row }) =>
        this.#remote.cut({
          ...(places[patch] as Placed),
          wraps: patches[patch]?.wraps ?? false,
          levels: levels.slice(level) as [Level, ...Level[]],
          column,
          row,
        }),
    };
  }
}
