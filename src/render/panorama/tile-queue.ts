import type { TileAddress } from '../../geometry/pyramid';
import type { TileImage, TileSource } from '../../media/source';

const TRIES = 3;
const FIRST_RETRY_MS = 2000;

/** Loads the tiles that are wanted now, a few at a time, and drops those that no longer are. */
export class TileQueue<Tile extends TileAddress> {
  readonly #loading = new Map<Tile, AbortController>();
  readonly #loaded = new Map<Tile, TileImage>();
  readonly #failures = new Map<Tile, { count: number; retryAt: number; error: unknown }>();

  /** `onChange` is called when a tile has come or has failed. */
  constructor(
    private readonly source: TileSource,
    private readonly onChange: () => void,
  ) {}

  /** `tiles` are the missing ones, most wanted first. */
  want(tiles: Tile[]): void {
    const wanted = new Set(tiles);
    for (const [tile, loading] of this.#loading) if (!wanted.has(tile)) loading.abort();
    for (const tile of this.#loaded.keys()) if (!wanted.has(tile)) this.take(tile)?.bitmap.close();
    const atOnce = this.source.isRemote ? 8 : 6;
    for (const tile of tiles) {
      if (this.#loading.size + this.#loaded.size >= atOnce) break;
      if (!this.#loading.has(tile) && !this.#loaded.has(tile) && this.#mayTry(tile)) void this.#load(tile);
    }
  }

  /** The tile's image if it has come. The caller closes it. */
  take(tile: Tile): TileImage | undefined {
    const image = this.#loaded.get(tile);
    this.#loaded.delete(tile);
    return image;
  }

  /** Why the last try at a tile failed. */
  failure(tile: Tile): unknown {
    return this.#failures.get(tile)?.error;
  }

  forgetFailures(): void {
    this.#failures.clear();
    this.onChange();
  }

  #mayTry(tile: Tile): boolean {
    const failure = this.#failures.get(tile);
    return !failure || (failure.count < TRIES && performance.now() >= failure.retryAt);
  }

  async #load(tile: Tile): Promise<void> {
    const loading = new AbortController();
    this.#loading.set(tile, loading);
    try {
      const image = await this.source.load(tile, loading.signal);
      if (loading.signal.aborted) image.bitmap.close();
      else this.#loaded.set(tile, image);
      this.#failures.delete(tile);
    } catch (error) {
      if (!loading.signal.aborted) this.#recordFailure(tile, error);
    }
    this.#loading.delete(tile);
    this.onChange();
  }

  #recordFailure(tile: Tile, error: unknown): void {
    const count = (this.#failures.get(tile)?.count ?? 0) + 1;
    const delay = FIRST_RETRY_MS * count;
    this.#failures.set(tile, { count, retryAt: performance.now() + delay, error });
    if (count < TRIES) setTimeout(this.onChange, delay + 1);
  }
}
