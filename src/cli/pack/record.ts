import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import { Problem } from '../../tour/problem';

/** Its presence marks a folder as one that `vantage pack` wrote. */
export const RECORD_FILE = '.vantage-pack.json';

// What the record names may be deleted, so it can name nothing outside the site.
const sitePath = v.pipe(v.string(), v.regex(/^(?:[^./\\][^/\\]*(?:\/(?!$)|$))+$/));
const hash = v.pipe(v.string(), v.regex(/^[0-9a-f]+$/));

const RECORD = v.object({
  format: v.literal(1),
  /** The files that were written outside `media/`. */
  files: v.array(sitePath),
  /** How many files each folder in `media/` holds. */
  media: v.record(hash, v.number()),
  /** Answers that were slow to find, such as the hash of a source's bytes, each by a hash of its question. */
  notes: v.record(hash, v.unknown()),
});

export type PackRecord = v.InferOutput<typeof RECORD>;

export const emptyRecord = (): PackRecord => ({ format: 1, files: [], media: {}, notes: {} });

export async function readRecord(site: string): Promise<PackRecord> {
  const path = join(site, RECORD_FILE);
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), RECORD), await readFile(path, 'utf8'));
  if (parsed.success) return parsed.output;
  throw new Problem(
    path,
    'It is damaged, or was written by a newer Vantage.',
    'Update Vantage, or pack into an empty folder.',
  );
}
