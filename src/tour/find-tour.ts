import { decodeText } from './decode-text';
import { compareNaturally, isHidden, nameOf } from './file-names';

/** A file of one of these names is a tour even if it is broken, so that its owner learns why. The likeliest first. */
const TOUR_NAMES = [/^tour\.json$/i, /^tour\.xml$/i];
const LIKELY_NAME = /tour|config|pannellum|krpano|^data\.js$/i;
const POSSIBLE_NAME = /(?<!\.schema)\.(json[c5]?|xml)$|^(data|tour)\.js$/i;
const TOUR_CONTENT = /<krpano[\s>]|\b(?:scenes["']?\s*:\s*[[{]|panorama["']?\s*:\s*["']|(?:cubeMap|multiRes)["']?\s*:)/;
/** A folder may hold a sidecar for each of thousands of photos. */
const MOST_READ = 100;

/** The tour among a folder's files: the one nearest the top, then the one with the likeliest name. */
export async function findTour(
  paths: string[],
  read: (path: string) => Promise<Uint8Array>,
): Promise<string | undefined> {
  const rank = (path: string): number => [...TOUR_NAMES, LIKELY_NAME, /./].findIndex((name) => name.test(nameOf(path)));
  const depth = (path: string): number => path.split('/').length;
  const candidates = paths
    .filter((path) => POSSIBLE_NAME.test(nameOf(path)) && !isHidden(path))
    .sort((a, b) => depth(a) - depth(b) || rank(a) - rank(b) || compareNaturally(a, b));
  for (const [index, path] of candidates.entries()) {
    if (rank(path) < TOUR_NAMES.length) return path;
    if (index >= MOST_READ && !LIKELY_NAME.test(nameOf(path))) continue;
    const bytes = await read(path).catch(() => new Uint8Array());
    const text = decodeText(bytes, path, () => {});
    if (TOUR_CONTENT.test(text)) return path;
  }
  return undefined;
}
