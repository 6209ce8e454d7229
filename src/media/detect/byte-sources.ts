import type { ByteSource } from './facts';

export function blobBytes(blob: Blob): ByteSource {
  return {
    size: blob.size,
    read: async (start, length) => new Uint8Array(await blob.slice(start, start + length).arrayBuffer()),
  };
}

const WINDOW_BYTES = 64 * 1024;

/** Reads ahead, so that a walk over many small headers costs a remote file few requests. */
export function readingAhead(source: ByteSource): ByteSource {
  let windowStart = 0;
  let window: Uint8Array = new Uint8Array();
  return {
    size: source.size,
    async read(start, length): Promise<Uint8Array> {
      const end = Math.min(source.size, start + length);
      if (end <= start) return new Uint8Array();
      if (start < windowStart || end > windowStart + window.length) {
        window = await source.read(start, Math.min(source.size - start, Math.max(length, WINDOW_BYTES)));
        windowStart = start;
      }
      return window.subarray(start - windowStart, end - windowStart);
    },
  };
}
