import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { streamFiles } from '../media/stream-files';
import { decodePath, encodePath, fileName, loosely } from '../tour/paths';
import { Problem } from '../tour/problem';

/** The files of one folder, by `file:` URL. Nothing else can be reached: not by `..`, a link or a dot file. */
export interface DiskFiles {
  /** The real path of the folder. */
  readonly folder: string;
  /** The folder's URL. It ends with a slash. */
  readonly base: string;
  /** The URL of a plain path in the folder, split by `/`. */
  urlOf(path: string): string;
  /** The real path of a file. Throws a `Problem` if it is missing or out of reach. */
  pathOf(url: string): Promise<string>;
  read(url: string): Promise<Uint8Array>;
  /** The URLs of an HLS playlist and of all that it leads to on disk. */
  streamFiles(url: string): Promise<string[]>;
}

// A name that no tour can know, so that a path cannot leave the folder and come back in.
const BASE = `file:///${crypto.randomUUID()}/`;

export const isOnDisk = (url: string): boolean => url.startsWith('file:');

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return !isAbsolute(route) && route.split(sep)[0] !== '..';
}

/** `folder` is a real path. `chosen` is a file in it that the user named, and so is in reach even if it is hidden. */
export function diskFiles(folder: string, chosen?: string): DiskFiles {
  const isHidden = (path: string): boolean =>
    path !== chosen && path.split(/[/\\]/).some((part) => part.startsWith('.'));

  async function pathOf(url: string): Promise<string> {
    const refuse = (reason: string, cure = 'Copy it into the folder.'): never => {
      throw new Problem(fileName(url), reason, cure);
    };
    if (!url.startsWith(BASE)) {
      refuse('It lies outside the folder that was given.', 'Copy it there, or give a folder that holds both.');
    }
    const written = url.slice(BASE.length).replace(/[?#].*/s, '');
    const path = decodePath(written);
    if (isHidden(path)) refuse('It is hidden.', 'Take the dot from the start of its name, or of its folder’s.');
    const found = (await find(folder, path)) ?? (await find(folder, written));
    if (!found) throw new Problem(path, 'The file was not found.', 'Check its name, and that it is in the folder.');
    if (!isInside(folder, found)) refuse('It is a link that leads out of the folder.');
    if (isHidden(relative(folder, found))) refuse('It is a link to a hidden file.');
    if (!(await stat(found)).isFile()) refuse('It is not a file.', 'Name a file in its place.');
    return found;
  }

  const read = async (url: string): Promise<Uint8Array> => readFile(await pathOf(url));
  return {
    folder,
    base: BASE,
    urlOf: (path) => BASE + encodePath(path),
    pathOf,
    read,
    streamFiles: (url) => streamFiles(url, read, isOnDisk),
  };
}

/** The real path of `path`, or else of the file that differs from it only in letter case or Unicode form. */
async function find(folder: string, path: string): Promise<string | undefined> {
  const real = (candidate: string): Promise<string | undefined> => realpath(candidate).catch(() => undefined);
  const exact = await real(join(folder, path));
  if (exact) return exact;
  let reached = folder;
  for (const part of path.split('/').filter(Boolean)) {
    const names = await readdir(reached).catch((): string[] => []);
    const name = names.includes(part) ? part : names.find((each) => loosely(each) === loosely(part));
    if (name === undefined) return undefined;
    reached = join(reached, name);
  }
  return real(reached);
}
