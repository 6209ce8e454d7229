import { BlobReader, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';
import type { LocalFile } from '../../media/local-files';

/**
 * A zip of `files`, each asked for and read only as the stream is. Nothing is compressed: pictures and video would not
 * shrink, and stored files can be used straight from the zip.
 */
export function zipFiles(files: Iterable<LocalFile> | AsyncIterable<LocalFile>): ReadableStream<Uint8Array> {
  let fail: (error: unknown) => void;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start(controller): void {
      fail = (error) => controller.error(error);
    },
  });
  const write = async (): Promise<void> => {
    const writer = new ZipWriter(writable, { level: 0, useWebWorkers: false });
    for await (const { path, blob } of files) await writer.add(path, new BlobReader(blob));
    await writer.close();
  };
  write().catch((error: unknown) => fail(error));
  return readable;
}
