import { decodePath, encodePath, loosely } from '../tour/paths';

/** A file on the device. `path` is split by `/`, as it was in the folder or zip that held it. */
export interface LocalFile {
  path: string;
  blob: Blob;
}

/** Local files under a `file:` URL of their own, so that a tour's paths resolve the same way wherever it is kept. */
export interface Mount {
  /** Ends with a slash. */
  readonly base: string;
  /** Adds a file or replaces one, and gives its URL. */
  add(file: LocalFile): string;
  list(): LocalFile[];
  release(): void;
}

interface Folder {
  exact: Map<string, Blob>;
  /** Tours made on Windows and macOS name files in another letter case or Unicode form than they have. */
  loose: Map<string, Blob>;
}

const folders = new Map<string, Folder>();
let mountCount = 0;

export const isLocal = (url: string): boolean => url.startsWith('file:');

/** Files from a picker, with the paths that they have in a chosen folder. */
export function localFiles(files: Iterable<File & { webkitRelativePath?: string }>): LocalFile[] {
  return [...files].map((blob) => ({ path: blob.webkitRelativePath || blob.name, blob }));
}

export function mountFiles(files: LocalFile[]): Mount {
  const name = `files-${++mountCount}`;
  const folder: Folder = { exact: new Map(), loose: new Map() };
  folders.set(name, folder);
  const mount: Mount = {
    base: `file:///${name}/`,
    add({ path, blob }): string {
      folder.exact.set(path, blob);
      folder.loose.set(loosely(path), blob);
      return mount.base + encodePath(path);
    },
    list: () => [...folder.exact].map(([path, blob]) => ({ path, blob })),
    release: () => void folders.delete(name),
  };
  for (const file of files) mount.add(file);
  return mount;
}

/** The mounted file at `url`, if there is one. */
export function localFile(url: string): Blob | undefined {
  if (!isLocal(url)) return undefined;
  const [, name = '', ...parts] = new URL(url).pathname.split('/');
  const folder = folders.get(name);
  const written = parts.join('/');
  const path = decodePath(written);
  return folder?.exact.get(path) ?? folder?.loose.get(loosely(path)) ?? folder?.loose.get(loosely(written));
}
