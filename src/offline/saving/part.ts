/** What has come is stored this often, so memory stays flat and a killed tab loses little. */
const PART = { bytes: 8 * 2 ** 20, milliseconds: 2000 };

/**
 * Gathers chunks until they are stored. Each part has memory of its own, which prompts the collector to release the
 * blobs of earlier parts too.
 */
export class Part {
  size = 0;

  readonly #startedAt = performance.now();
  #bytes?: Uint8Array<ArrayBuffer>;

  /** `remaining` is what the file is thought to lack, if that is above 0. */
  constructor(private readonly remaining: number) {}

  get isDue(): boolean {
    return performance.now() - this.#startedAt > PART.milliseconds;
  }

  hasRoomFor(chunk: Uint8Array): boolean {
    return !this.#bytes || this.size + chunk.length <= this.#bytes.length;
  }

  add(chunk: Uint8Array): void {
    const room = this.remaining > 0 ? Math.min(this.remaining, PART.bytes) : PART.bytes;
    this.#bytes ??= new Uint8Array(Math.max(room, chunk.length));
    this.#bytes.set(chunk, this.size);
    this.size += chunk.length;
  }

  toBlob(): Blob {
    return new Blob(this.#bytes ? [this.#bytes.subarray(0, this.size)] : []);
  }
}
