// A new list of files takes what it can from the last, so that neither a new token nor an update costs a download.
import { bytesOf } from '../../media/fetch-file';
import { isOriginal } from '../saved-folder';
import { damagedAmong } from '../store/check';
import { readContent, readFiles } from '../store/read';
import type { Edition, FileRecord, TourRecord } from '../store/records';
import { hasVersion, withoutQuery } from '../version';
import type { Documents } from './documents';
import { Fault } from './fault';
import type { Plan } from './plan';
import type { Wanted } from './plan-stream';

const SAMPLE_BYTES = 4096;

type Inheritance = Pick<
  FileRecord,
  'content' | 'stored' | 'size' | 'type' | 'etag' | 'modified' | 'isBorrowed' | 'state'
>;
type Named = Pick<FileRecord, 'url' | 'slot'>;

/** Surest first. A token changes a file's query or its folders, but not its place in a stream. */
const NAMES: ((file: Named) => string | undefined)[] = [
  ({ url }) => url,
  ({ slot }) => slot,
  ({ url }) => url && withoutQuery(url),
];

/** By a name that no other of `files` has. */
function byUniqueName<File extends Named>(
  files: File[],
  nameOf: (typeof NAMES)[number],
): Map<unknown, File | undefined> {
  const found = new Map<unknown, File | undefined>();
  for (const file of files) {
    const name = nameOf(file);
    if (name) found.set(name, found.has(name) ? undefined : file);
  }
  return found;
}

/** The file of `edition` that each of `wanted` used to be, if it still has its bytes. */
async function twinsIn(id: string, edition: Edition | undefined, wanted: Wanted[]): Promise<Map<Wanted, FileRecord>> {
  const earlier = (await readFiles(id, edition)).filter((file) => !isOriginal(file));
  const free = new Set(earlier.filter(({ stored }) => stored > 0));
  for (const file of await damagedAmong(id, [...free])) free.delete(file);
  const twins = new Map<Wanted, FileRecord>();
  for (const nameOf of NAMES) {
    const before = byUniqueName(earlier, nameOf);
    for (const [name, file] of byUniqueName(wanted, nameOf)) {
      const twin = before.get(name);
      if (file && twin && !twins.has(file) && free.delete(twin)) twins.set(file, twin);
    }
  }
  return twins;
}

/** Whether the file at `url` ends where and as the stored one does. */
async function endsAlike(url: string, file: FileRecord, documents: Documents): Promise<boolean> {
  const from = Math.max(0, file.stored - SAMPLE_BYTES);
  const answer = await documents.fetch(url, { from }).catch((error: unknown) => {
    if (!(error instanceof Fault && error.status === 416)) throw error;
  });
  const stored = await readContent(file);
  if (!answer || !stored) return false;
  const [theirs, ours] = [answer.isRange ? answer.blob : answer.blob.slice(from), stored.slice(from)];
  return theirs.size === ours.size && String(await bytesOf(theirs)) === String(await bytesOf(ours));
}

/** One segment speaks for its playlist: asking after each would use up a short-lived token before any new one came. */
async function unchangedPlaylists(twins: Map<Wanted, FileRecord>, documents: Documents): Promise<Set<unknown>> {
  const finished = [...twins].filter(([{ playlist, group }, { state }]) => playlist && group && state === 'whole');
  const unchanged = new Set<unknown>();
  for (const [playlist, [{ url }, twin]] of new Map(finished.map((pair) => [pair[0].playlist, pair]))) {
    if (await endsAlike(url, twin, documents)) unchanged.add(playlist);
  }
  return unchanged;
}

/** Gives the function that tells what a wanted file starts with. A borrowed file is kept if its server reports no change. */
export async function carryOver(
  { wanted, tourHash }: Plan,
  { id, copy, draft }: TourRecord,
  documents: Documents,
): Promise<(file: Wanted) => Inheritance | undefined> {
  const last = draft?.edition;
  const [inCopy, inDraft] = [await twinsIn(id, copy, wanted), await twinsIn(id, last, wanted)];
  const unchanged = last?.isDoubted ? new Set() : await unchangedPlaylists(inDraft, documents);
  const isSameTour = !last?.isDoubted && last?.tourHash === tourHash;
  const from = ({ content, stored, size, type, etag, modified, isBorrowed, state }: FileRecord): Inheritance => ({
    content,
    stored,
    size,
    type,
    etag,
    modified,
    isBorrowed,
    state,
  });
  return (file) => {
    const twin = inDraft.get(file);
    const isTrusted = file.playlist ? unchanged.has(file.playlist) : isSameTour && twin?.url === file.url;
    // One that is not finished goes on only if its version and size are the same.
    if (twin && (isTrusted || twin.stored < (twin.size ?? 0))) return from(twin);
    const lender = [twin, inCopy.get(file)].find(
      (each) => each && (each.state === 'whole' || each.isBorrowed) && hasVersion(each),
    );
    return lender && { ...from(lender), isBorrowed: true, state: 'wanted' };
  };
}
