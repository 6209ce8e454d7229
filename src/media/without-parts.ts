import { type KnownFile, tourFromFiles } from '../tour/from-files';
import { encodePath } from '../tour/paths';
import type { ReadFile } from '../tour/reading';
import { listTourFiles } from '../tour/tour-files';
import { isLocal } from './local-files';
import { streamFiles } from './stream-files';

interface Folder {
  base: string;
  read: ReadFile;
  /** The same value for every spelling of one file's URL. */
  identify(url: string): unknown;
}

/** Leaves out the textures of models and the parts of streams, which are no scenes of their own. */
export async function withoutParts(known: KnownFile[], { base, read, identify }: Folder): Promise<KnownFile[]> {
  const urlOf = ({ path }: KnownFile): string => base + encodePath(path);
  const models = tourFromFiles(known.filter(({ kind }) => kind === 'model'));
  const needed = await listTourFiles({ tour: models, base, warnings: [] }, read, () => {});
  const urls = [needed.filter(({ role }) => role !== 'model').map(({ url }) => url)];
  for (const playlist of known.filter(({ kind }) => kind === 'hls')) {
    urls.push((await streamFiles(urlOf(playlist), read, isLocal).catch(() => [])).slice(1));
  }
  const parts = new Set(await Promise.all(urls.flat().map(identify)));
  const identities = await Promise.all(known.map(urlOf).map(identify));
  return known.filter((_file, index) => !parts.has(identities[index]));
}
