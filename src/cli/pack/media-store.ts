import { existsSync } from 'node:fs';
import { mkdir, readdir, rename, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { decodePath, resolvePath } from '../../tour/paths';
import { hashOf, hashOfFile } from '../hash';
import type { PackRecord } from './record';
import { MEDIA_FOLDER, type SiteFolder } from './site-folder';

/** Raise it whenever the same recipe would give other bytes: a name must never stand for two contents. */
const EDITION = 1;

/** A folder of media, named by a hash of all that went into it. */
export interface Media {
  /** Relative to the site, with a slash at the end. */
  url: string;
  /** False if an earlier run made it. */
  isNew: boolean;
}

export class MediaStore {
  readonly #site: SiteFolder;
  readonly #making = new Map<string, Promise<Media>>();
  readonly #made = new Map<string, { folder: string; files: number }>();
  readonly #notes = new Map<string, unknown>();

  constructor(site: SiteFolder) {
    this.#site = site;
  }

  /** The hash of a source's bytes. A file that has not been touched since the last run is not read again. */
  async hashSource(path: string): Promise<string> {
    const { size, mtimeMs, ctimeMs, ino } = await stat(path);
    return this.remember([path, size, mtimeMs, ctimeMs, ino], () => hashOfFile(path));
  }

  /** The small, plain value that `find` gives, or gave in the last run for the same `question`. */
  async remember<T>(question: unknown, find: () => Promise<T>): Promise<T> {
    const key = hashOf(JSON.stringify([EDITION, question]));
    const answer = this.#notes.get(key) ?? this.#site.record.notes[key] ?? (await find());
    this.#notes.set(key, answer);
    return answer as T;
  }

  /** The folder that `fill` writes, made once for each `recipe`, which must hold everything that decides its bytes. */
  make(recipe: unknown, fill: (folder: string) => Promise<void>): Promise<Media> {
    const name = hashOf(JSON.stringify([EDITION, recipe]));
    const making = this.#making.get(name) ?? this.#make(name, fill);
    this.#making.set(name, making);
    return making;
  }

  /** Where the file at a path of the packed tour is on disk, if this run put it in the site. */
  fileAt(path = ''): string | undefined {
    const [top, name = '', ...rest] = new URL(resolvePath(path, 'file:///')).pathname.slice(1).split('/');
    const folder = top === MEDIA_FOLDER ? this.#made.get(name)?.folder : undefined;
    return folder && join(folder, decodePath(rest.join('/')));
  }

  /** What this run used, in an order that does not depend on which job ended first. */
  record(): Omit<PackRecord, 'files'> {
    const media = Object.fromEntries([...this.#made].map(([name, { files }]) => [name, files]).sort());
    return { format: 1, media, notes: Object.fromEntries([...this.#notes].sort()) };
  }

  async #make(name: string, fill: (folder: string) => Promise<void>): Promise<Media> {
    const { path, record, staged, drafts } = this.#site;
    const published = join(path, MEDIA_FOLDER, name);
    const isWhole = existsSync(published) && (await countFiles(published)) === record.media[name];
    const folder = isWhole ? published : join(staged, name);
    const isNew = !existsSync(folder);
    if (isNew) {
      const draft = join(drafts, name);
      await mkdir(draft);
      await fill(draft);
      await rename(draft, folder);
    }
    this.#made.set(name, { folder, files: await countFiles(folder) });
    return { url: `${MEDIA_FOLDER}/${name}/`, isNew };
  }
}

async function countFiles(folder: string): Promise<number> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile() && !entry.name.startsWith('.')).length;
}
