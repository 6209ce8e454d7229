import { conform } from './conform';
import { decodeText } from './decode-text';
import { LIMITS } from './limits';
import { mendTour } from './mend-tour';
import { didYouMean, quote } from './near-miss';
import { isObject, parseJson } from './parse-json';
import { fileName } from './paths';
import { Problem } from './problem';
import type { ReadFile, Reading } from './reading';
import { TOUR_SCHEMA } from './schema';
import type { OpenTour } from './tour';

export type { ReadFile };

/** Reads a tour of any supported kind. It throws a `Problem` only if no scene of it can be shown. */
export async function readTour(bytes: Uint8Array, url: string, readFile: ReadFile): Promise<OpenTour> {
  const name = fileName(url);
  const warnings = new Set<string>();
  const reading: Reading = {
    url,
    name,
    readFile,
    warn: (sentence) => void warnings.add(sentence),
    unknownKey: (_path, key, known) => void didYouMean(key, known),
  };
  if (bytes.length > LIMITS.bytes) throw new Problem(name, 'It is larger than 16 MB.', 'Split the tour.');
  const json = await parseJson(decodeText(bytes, name, reading.warn), name);
  if (isObject(json) && Number(json.version) > 1) {
    throw new Problem(name, `It is in tour format ${quote(json.version)}.`, 'Update Vantage.');
  }
  const tour = conform(TOUR_SCHEMA, json, reading);
  mendTour(tour, reading);
  if (tour.scenes.length === 0) throw new Problem(name, 'It has no scene to show.', [...warnings][0] ?? 'Add one.');
  return { tour, base: url, warnings: [...warnings] };
}
