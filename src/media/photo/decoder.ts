import { transfer, wrap } from 'comlink';
import libheifUrl from 'libheif-js/libheif-wasm/libheif-bundle.mjs?url';
import type { Size } from '../../geometry/layout';
import { inPixels, type Patch, type Rect, WHOLE } from '../../geometry/patch';
import { halvingLevels, type Level } from '../../geometry/pyramid';
import { t } from '../../language/text';
import { Problem } from '../../tour/problem';
import { delay } from '../delay';
import type { FileType } from '../detect/facts';
import type { Download } from '../download';
import type { TileSource } from '../source';
import { startWorker } from '../start-worker';
import type { Answer, PhotoFacts, PhotoWorker, Preview } from './protocol';
import workerUrl from './worker/photo.worker.ts?worker&url';

/** The longest side of a patch's smallest level, where it is a whole eye and where it is one face of several. */
const SMALLEST_LEVEL = { whole: 1024, face: 512 };

/** A decoder that is short of memory keeps at most this share of the pixels. */
const REDUCED = 0.8;

/** A file that has come by then gains nothing by being shown in part. */
const SLOW_MS = 700;

/** Where one patch's pixels are: a decoded file, and a part of it. */
interface Placed {
  sheet: number;
  rect: Rect;
}

/** A worker that holds one scene's decoded files. Ending it cancels any decoding and frees all of its memory. */
export class Decoder {
  /** Settles only if a file had to be decoded smaller than it is, with the sentence that says so. */
  readonly notice: Promise<string>;
  #notify?: (sentence: string) => void;
  readonly #worker = startWorker(workerUrl);
  readonly #remote = wrap<PhotoWorker>(this.#worker);
  /** Rejects when the worker ends, since calls to it would then never settle. */
  readonly #ended: Promise<never>;

  constructor(signal: AbortSignal) {
    this.notice = new Promise((resolve) => {
      this.#notify = resolve;
    });
    this.#ended = new Promise((_resolve, reject) => {
      // Comlink holds the worker while its proxy lives, so a listener that stayed would keep both for ever.
      this.#worker.addEventListener('error', () => reject(new Error(t('the photo decoder did not start'))), { signal });
      signal.addEventListener('abort', () => {
        this.#worker.terminate();
        reject(signal.reason);
      });
    });
    this.#ended.catch(() => undefined);
  }

  async receive(sheet: number, download: Download): Promise<PhotoFacts> {
    const { head, type } = await download.start;
    const feed = (bytes: Uint8Array<ArrayBuffer>): void => void this.#remote.feed(sheet, bytes);
    const [file] = await Promise.all([
      download.whole(type.format === 'JPEG' ? feed : undefined),
      this.#answer(this.#remote.checkStart(head, download.name), download.name),
    ]);
    return this.decode(sheet, file, download.name, type);
  }

  /** Beside `receive`: what a file that is slow to come seems to be, once its top can be drawn. */
  async early(sheet: number, name: string): Promise<PhotoFacts | undefined> {
    await delay(SLOW_MS);
    return Promise.race([this.#remote.early(sheet, name), this.#ended]).catch(() => undefined);
  }

  async preview(download: Download): Promise<Preview | undefined> {
    return Promise.race([this.#remote.preview(await download.whole(), download.name), this.#ended]);
  }

  /** In place of `receive`. It does not wait for the decoding: only the larger levels do. */
  async restore(sheet: number, download: Download, preview: Preview): Promise<PhotoFacts> {
    const { size, facts, overview } = preview;
    void this.#remote
      .restore(sheet, await download.whole(), transfer(preview, [overview]))
      .then((opened) => this.#noteSize(download.name, { size: opened, facts }));
    return { size, facts };
  }

  async decode(sheet: number, file: Blob, name: string, type: FileType): Promise<PhotoFacts> {
    // A host's bundler finds the files that this script names, but none that a worker does.
    const library = new URL(libheifUrl, location.href).href;
    const decoded = await this.#answer(this.#remote.decode(sheet, file, name, type, library), name);
    this.#noteSize(name, decoded);
    return decoded;
  }

  async #answer<T>(call: Promise<Answer<T>>, name: string): Promise<T> {
    const answer = await Promise.race([call, this.#ended]);
    if ('refusal' in answer) throw new Problem(name, answer.refusal.reason, answer.refusal.cure);
    return answer.value;
  }

  #noteSize(name: string, { size: { width, height }, facts: { size: stated } }: PhotoFacts): void {
    if (!stated || width * height > REDUCED * stated.width * stated.height) return;
    this.#notify?.(
      t('{name} is too large for this device’s memory, so it is shown at {width} × {height} pixels.', {
        name,
        width,
        height,
      }),
    );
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
          level: levels[level] as Level,
          isStandIn: level === 0 && levels.length > 1,
          column,
          row,
        }),
    };
  }
}
