import { signal } from '@preact/signals-core';
import { fileName } from '../tour/paths';
import { Problem } from '../tour/problem';
import type { FileType } from './detect/facts';
import { HEAD_BYTES, sniff } from './detect/sniff';
import { fetchFile, requireLocalFile } from './fetch-file';
import { isLocal } from './local-files';

/** A blob is made by copying on the main thread, so a large one is made in parts. */
const PART_BYTES = 2 ** 19;

/** One request for a file. Its first bytes tell what it is, and the rest is read only if someone asks for it. */
export class Download {
  readonly name: string;
  /** The share received, where the server gave a length. */
  readonly progress = signal<number | undefined>(undefined);
  /** `url` is where any redirects ended. */
  readonly start: Promise<{ type: FileType; head: Uint8Array; url: string }>;

  readonly #cancelled = new AbortController();
  readonly #chunks: Uint8Array<ArrayBuffer>[] = [];
  #reader?: ReadableStreamDefaultReader<Uint8Array<ArrayBuffer>>;
  #received = 0;
  #length = 0;
  #whole?: Promise<Blob>;
  #onBytes?: (bytes: Uint8Array<ArrayBuffer>) => void;

  constructor(readonly url: string) {
    this.name = fileName(url);
    this.start = this.#open();
  }

  get cancelled(): AbortSignal {
    return this.#cancelled.signal;
  }

  /** `onBytes` is given the file piece by piece from its start, unless it is local or was asked for before. */
  whole(onBytes?: (bytes: Uint8Array<ArrayBuffer>) => void): Promise<Blob> {
    if (onBytes && !this.#whole) {
      for (const chunk of this.#chunks) onBytes(chunk);
      this.#onBytes = onBytes;
    }
    this.#whole ??= this.start.then(async ({ type }) => {
      if (isLocal(this.url)) return requireLocalFile(this.url);
      const parts: Blob[] = [];
      while (this.#chunks.length > 0) {
        parts.push(new Blob(this.#chunks.splice(0)));
        await this.#readUpTo(this.#received + PART_BYTES);
      }
      return new Blob(parts, { type: type.mime });
    });
    return this.#whole;
  }

  cancel(): void {
    this.#cancelled.abort();
  }

  async #open(): Promise<Awaited<Download['start']>> {
    const { blob, url } = isLocal(this.url)
      ? { blob: requireLocalFile(this.url), url: this.url }
      : await this.#request();
    const head = new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer());
    return { type: sniff(head, this.name), head, url };
  }

  async #request(): Promise<{ blob: Blob; url: string }> {
    const response = await fetchFile(this.url, { signal: this.#cancelled.signal });
    this.#length = Number(response.headers.get('Content-Length'));
    this.#reader = response.body?.getReader();
    await this.#readUpTo(HEAD_BYTES);
    return { blob: new Blob(this.#chunks), url: response.redirected ? response.url : this.url };
  }

  async #readUpTo(bytes: number): Promise<void> {
    while (this.#reader && this.#received < bytes) {
      const { value } = await this.#reader.read().catch(() => {
        this.#cancelled.signal.throwIfAborted();
        throw new Problem(this.name, 'The connection dropped before the whole file came.', 'Try again.');
      });
      if (!value) return;
      this.#chunks.push(value);
      this.#onBytes?.(value);
      this.#received += value.length;
      if (this.#length > 0) this.progress.value = Math.min(1, this.#received / this.#length);
    }
  }
}
