import pLimit from 'p-limit';
import { delay } from '../../media/delay';
import { under, withDatabase } from './database';
import type { FileRecord } from './records';
import { fromStored } from './stored-blob';

const LOOKS_AFTER_MS = [0, 0, 300];

/** A browser keeps each blob in a file of its own, which a disk cleaner may have taken. */
const isReadable = (part: Blob): Promise<boolean> =>
  part
    .slice(-1)
    .arrayBuffer()
    .then(
      ({ byteLength }) => byteLength === 1,
      () => false,
    );

/** Those of a tour's `files` whose stored bytes are not all there. A read can fail with the bytes intact, so one is no proof. */
export async function damagedAmong(id: string, files: FileRecord[]): Promise<FileRecord[]> {
  let doubtful = files;
  for (const wait of LOOKS_AFTER_MS) {
    if (doubtful.length === 0) break;
    if (wait > 0) await delay(wait);
    doubtful = await unreadableAmong(id, doubtful);
  }
  return doubtful;
}

async function unreadableAmong(id: string, files: FileRecord[]): Promise<FileRecord[]> {
  const [keys, stored] = await withDatabase((database) => {
    const { store, done } = database.transaction('parts');
    return Promise.all([store.getAllKeys(under(id)), store.getAll(under(id)), done]);
  });
  const parts = stored.map(fromStored);
  const readable = await pLimit(8).map(parts, isReadable);
  /** By content: how far its parts follow on from each other. */
  const reach = new Map<string, number>();
  for (const [index, [, content, offset]] of keys.entries()) {
    if (readable[index] && offset === (reach.get(content) ?? 0)) reach.set(content, offset + (parts[index]?.size ?? 0));
  }
  return files.filter(({ content, stored }) => (reach.get(content) ?? 0) !== stored);
}
