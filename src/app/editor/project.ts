import pLimit from 'p-limit';
import { Download } from '../../media/download';
import { fetchFile, readBytes } from '../../media/fetch-file';
import { isLocal, localFile } from '../../media/local-files';
import { streamFiles } from '../../media/stream-files';
import { decodePath, fileName, resolvePath, resolveTemplate } from '../../tour/paths';
import { asProblem } from '../../tour/problem';
import type { OpenTour, Tour } from '../../tour/tour';
import { listTourFiles, mapTourPaths, type TourFile, withLastingLinks } from '../../tour/tour-files';

/** A tour and its files, by their paths beside it. Neither is ever changed in place. */
export interface Project {
  tour: Tour;
  files: ReadonlyMap<string, Blob>;
}

export const EMPTY_PROJECT: Project = { tour: { version: 1, scenes: [] }, files: new Map() };

async function withParts(file: TourFile, isOurs: (url: string) => boolean): Promise<TourFile[]> {
  if (file.role !== 'picture') return [file];
  const download = new Download(file.url);
  const start = await download.start.catch(() => undefined);
  download.cancel();
  if (start?.type.kind !== 'hls') return [file];
  return (await streamFiles(file.url, readBytes, isOurs)).map((url) => ({ ...file, url }));
}

function commonFolder([first = '', ...others]: string[]): string {
  let folder = first;
  for (const url of others) while (!url.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, '');
  return folder;
}

/**
 * A tour with a copy of each file that it uses. Those on other sites, or with a query, stay where they are. `missing` has a
 * sentence for each file that could not be had.
 */
export async function gather(open: OpenTour): Promise<{ project: Project; missing: string[] }> {
  const { tour, base } = open;
  const listed = await listTourFiles(open, readBytes, () => {});
  const folder = new URL('.', base).href;
  const isNear = (url: string): boolean =>
    isLocal(url) || (url.startsWith(new URL('/', base).href) && !url.includes('?'));
  const root = commonFolder([folder, ...listed.map(({ url }) => url).filter(isNear)]);
  const isOurs = (url: string): boolean => url.startsWith(root) && isNear(url);

  const limit = pLimit(4);
  const wanted = await limit.map(
    listed.filter(({ url }) => isOurs(url)),
    (file) => withParts(file, isOurs),
  );
  const files = new Map<string, Blob>();
  const missing: string[] = [];
  await limit.map(wanted.flat(), async ({ url, optional }) => {
    try {
      files.set(
        decodePath(url.slice(root.length).replace(/\?.*/s, '')),
        localFile(url) ?? (await (await fetchFile(url)).blob()),
      );
    } catch (error) {
      if (!optional) missing.push(asProblem(error, fileName(url)).message);
    }
  });

  const relocate = (path: string): string => {
    const url = resolvePath(path, base);
    const readable = resolveTemplate(path, base);
    if (!isOurs(url)) return readable;
    const isPlain = root === folder && !/^([a-z]+:|[/\\])|\.\./i.test(path);
    return isPlain ? path : readable.slice(root.length);
  };
  return { project: { tour: mapTourPaths(withLastingLinks(tour, base), relocate), files }, missing };
}

/** The same project in a folder that none of `taken` is in the way of. */
export function intoFreeFolder({ tour, files }: Project, taken: Project['files']): Project {
  let folder = 'media/';
  const lower = new Set([...taken.keys()].map((path) => path.toLowerCase()));
  for (let count = 2; [...files.keys()].some((path) => lower.has((folder + path).toLowerCase())); count++)
    folder = `media-${count}/`;
  return {
    tour: mapTourPaths(tour, (path) => (/^https?:/.test(path) ? path : folder + path)),
    files: new Map([...files].map(([path, blob]) => [folder + path, blob])),
  };
}
