import pLimit from 'p-limit';
import { database, under } from './database';
import type { FileRecord } from './records';

/** A browser keeps each blob in a file of its own, which a disk cleaner may have taken. */
const isReadable = (part: Blob): Promise<boolean> =>
  part
    .slice(-1)
    .arrayBuffer()
    .then(
      ({ byteLength }) => byteLength === 1,
      () => false,
    );

/** Those of a tour's `files` whose stored bytes are not all there. */
export async function damagedAmong(id: string, files: FileRecord[]): Promise<FileRecord[]> {
  const store = (await database()).transaction('parts').store;
  const [keys, parts] = await Promise.all([store.getAllKeys(under(id)), store.getAll(under(id))]);
  const readable = await pLimit(8).map(parts, isReadable);
  /** By content: how far its parts follow on from each other. */
  const reach = new Map<string, number>();
  for (const [index, [, content, offset]] of keys.entries()) {
    if (readable[index] && offset === (reach.get(content) ?? 0)) reach.set(content, offset + (parts[index]?.size ?? 0));
  }
  return files.filter(({ content, stored }) => (reach.get(content) ?? 0) !== stored);
}
