import { open, stat } from 'node:fs/promises';
import type { ByteSource } from '../media/detect/facts';

/** Node's own `openAsBlob` gets the size of a file over 4 GB wrong, and many videos are. */
export async function fileBytes(path: string): Promise<ByteSource> {
  const { size } = await stat(path);
  return {
    size,
    async read(start, length): Promise<Uint8Array> {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - start)));
      await readInto(bytes, path, start);
      return bytes;
    },
  };
}

/** The most that one call can read. */
const PIECE = 2 ** 30;

export async function readInto(bytes: Uint8Array, path: string, start: number): Promise<void> {
  const file = await open(path);
  try {
    for (let at = 0; at < bytes.length; at += PIECE) {
      await file.read(bytes, at, Math.min(PIECE, bytes.length - at), start + at);
    }
  } finally {
    await file.close();
  }
}
