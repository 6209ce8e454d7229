import { checksum } from '../../tour/checksum';
import { decodePath } from '../../tour/paths';
import type { FileRole } from '../../tour/tour-files';

/** A model names these by itself, and a saved folder ignores the query of a request. */
const NAMED_BY_MODELS: (FileRole | undefined)[] = ['material', 'texture', 'buffer'];

const foldersOf = ({ pathname }: URL): string[] => pathname.split('/').slice(1, -1);
const siteOf = ({ protocol, host }: URL): string => protocol + host;

/** A name that is safe in a zip. Braces and their colon stay, for the placeholders of tiles. */
const safeName = (escaped: string): string => decodePath(escaped).replace(/[/\\\0]|^\.*$/g, '_');

/**
 * Gives the function that finds a URL's path in a saved folder. Files keep their places relative to each other, since
 * models name their parts that way. A tile's template and its tiles get paths that still match.
 */
export function folderPaths(
  base: string,
  urls: string[],
  tileTemplates: string[],
): (url: string, role?: FileRole) => string {
  const home = new URL(base);
  const common = foldersOf(home);
  for (const url of urls.map((each) => new URL(each)).filter((each) => siteOf(each) === siteOf(home))) {
    const folders = foldersOf(url);
    const differs = common.findIndex((folder, depth) => folder !== folders[depth]);
    if (differs >= 0) common.length = differs;
  }
  const fixedQueries = new Set(
    tileTemplates.map((each) => new URL(each).search).filter((query) => !query.includes('{')),
  );

  return (address, role) => {
    const url = new URL(address);
    const parts = url.pathname.split('/').slice(1);
    const names = (
      siteOf(url) === siteOf(home) ? parts.slice(common.length) : ['elsewhere', url.host.replace(':', '_'), ...parts]
    ).map(safeName);
    const path = `media/${names.join('/')}`;
    if (!url.search || NAMED_BY_MODELS.includes(role)) return path;
    const isVarying = role === 'tile' && !fixedQueries.has(url.search);
    const mark = isVarying
      ? url.search.slice(1).replace(/[^\w{}:]/g, '_')
      : checksum([new TextEncoder().encode(url.search)]);
    return path.replace(/(\.\w+)?$/, (ending) => `~${mark}${ending}`);
  };
}

/** The reference that leads from the file at `from` to the one at `to`. */
export function relativePath(from: string, to: string): string {
  const [start, end] = [from.split('/').slice(0, -1), to.split('/')];
  const differs = start.findIndex((folder, depth) => folder !== end[depth]);
  const shared = differs < 0 ? start.length : differs;
  return [...start.slice(shared).map(() => '..'), ...end.slice(shared)].join('/');
}
