import type { OpenPath } from '../open-path';

/** The files of an opened folder that nothing called for. A folder of many, with none in use, is named once. */
export async function strayPaths(
  { files, tourUrls = [], listing = [], problems }: OpenPath,
  used: Set<string>,
): Promise<string[]> {
  const tourFiles = new Set(await Promise.all(tourUrls.map((url) => files.pathOf(url).catch(() => undefined))));
  const named = new Set(problems.map(({ file }) => file));
  const strays: string[] = [];
  const foldersInUse = new Set<string>();
  for (const path of listing) {
    const real = await files.pathOf(files.urlOf(path)).catch(() => '');
    if (used.has(real) || tourFiles.has(real)) for (const folder of foldersOf(path)) foldersInUse.add(folder);
    else if (!named.has(path)) strays.push(path);
  }
  const topUnused = (path: string): string => foldersOf(path).find((folder) => !foldersInUse.has(folder)) ?? path;
  const groups = new Map<string, string[]>();
  for (const path of strays.sort()) {
    const group = groups.get(topUnused(path)) ?? [];
    groups.set(topUnused(path), group);
    group.push(path);
  }
  return [...groups].flatMap(([folder, paths]) => (paths.length > 20 ? `${folder} (${paths.length} files)` : paths));
}

/** `a/b/c.jpg` lies in `a/` and `a/b/`. */
const foldersOf = (path: string): string[] => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
