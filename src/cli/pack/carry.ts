import { chmod, copyFile, mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { decodePath, fileName } from '../../tour/paths';
import { asProblem, Problem } from '../../tour/problem';
import type { Scene } from '../../tour/tour';
import { type FileRole, listTourFiles, type TourFile } from '../../tour/tour-files';
import { isOnDisk } from '../disk-files';
import { count } from '../terminal';
import { type Job, sourceAt } from './job';
import type { Media } from './media-store';
import { readImage } from './picture';

const PICTURE_ROLES: FileRole[] = ['face', 'preview', 'thumbnail', 'image', 'plan', 'icon'];

type Carried = Media & {
  /** Goes before a path of the tour to make it lead to the copy. */
  prefix: string;
};

/**
 * Copies files that belong together into one folder of media. They keep their places, so the paths by which they name
 * each other still hold.
 */
export async function carry(job: Job, group: TourFile[]): Promise<Carried> {
  const inFolder = (url: string): string => url.slice(job.files.base.length).replace(/[?#].*/s, '');
  const copies: { from: string; to: string; hash: string; role: FileRole }[] = [];
  const missing: Problem[] = [];
  for (const { url, role, optional } of group.filter((file) => isOnDisk(file.url))) {
    try {
      const { path: from, hash } = await sourceAt(job, url);
      copies.push({ from, to: decodePath(inFolder(url)), hash, role });
    } catch (error) {
      const problem = asProblem(error, fileName(url));
      // A model shows without its material, and a panorama without a tile.
      if (role === 'material' || role === 'texture') job.report.warn(problem.message);
      else if (role !== 'tile') throw problem;
      else if (!optional) missing.push(problem);
    }
  }
  const [first] = missing;
  if (first) {
    const others = missing.length > 1 ? ` So it is with ${count(missing.length - 1, 'more tile')}.` : '';
    const problem = new Problem(first.file, first.reason + others, first.cure);
    if (copies.length === 0) throw problem;
    job.report.fail(problem);
  }
  const recipe = ['copy', copies.map(({ to, hash, role }) => [to, hash, role])];
  const media = await job.store.make(recipe, async (folder) => {
    for (const { from, to, role } of copies) await copy(from, join(folder, to), role);
  });
  return { ...media, prefix: media.url + inFolder(new URL('.', job.base).href) };
}

/** The files that a part of a scene needs. An unreadable material is reported when it is carried. */
export function filesOf(job: Job, part: Omit<Scene, 'id'>): Promise<TourFile[]> {
  const tour = { version: 1 as const, scenes: [{ ...part, id: '' }] };
  return listTourFiles({ tour, base: job.base, warnings: [] }, job.files.read, ({ role }, error) => {
    if (role === 'model') throw error;
  });
}

async function copy(from: string, to: string, role: FileRole): Promise<void> {
  await mkdir(dirname(to), { recursive: true });
  // A texture may be in a format that only its model's loader knows.
  const cleaned = await (role === 'texture'
    ? withoutMetadata(from).catch(() => undefined)
    : PICTURE_ROLES.includes(role) && withoutMetadata(from));
  if (cleaned) return writeFile(to, cleaned);
  await copyFile(from, to);
  // The source may be its owner's alone, and a web server must read the copy.
  await chmod(to, 0o644);
}

/** A picture in its own format without its camera's metadata, or nothing if it has none. */
async function withoutMetadata(path: string): Promise<Buffer | undefined> {
  const { exif, xmp, iptc, comments, pages = 1, format } = await readImage(path).metadata();
  if (!exif && !xmp && !iptc && !comments) return undefined;
  const image = readImage(path, pages > 1);
  return (format === 'jpeg' || format === 'webp' ? image.toFormat(format, { quality: 92 }) : image).toBuffer();
}
