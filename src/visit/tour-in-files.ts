import { t } from '../language/text';
import { Download } from '../media/download';
import { readBytes } from '../media/fetch-file';
import { localFile } from '../media/local-files';
import { withoutParts } from '../media/without-parts';
import { withoutClutter } from '../tour/clutter';
import { isHidden } from '../tour/file-names';
import { findTour } from '../tour/find-tour';
import { isKnownKind, type KnownFile, tourFromFiles } from '../tour/from-files';
import { encodePath, titleFromName } from '../tour/paths';
import { asProblem, Problem } from '../tour/problem';
import type { OpenTour } from '../tour/tour';

/** The path of the tour file among those mounted at `base`, or else a tour of them. `zip` names what they came in. */
export async function tourInFiles(
  base: string,
  paths: string[],
  zip: string | undefined,
  signal: AbortSignal,
): Promise<string | OpenTour> {
  const unread: string[] = [];
  const tourFile = await findTour(
    paths,
    (path) => readBytes(base + encodePath(path), signal),
    (sentence) => unread.push(sentence),
  );
  if (tourFile) return tourFile;

  const [first = ''] = paths;
  const folder = /^([^/]+)\//.exec(first)?.[1];
  const loose = await looseTour(base, paths, folder ?? (zip && titleFromName(zip)), signal);
  if (loose.tour.scenes.length === 0)
    throw new Problem(folder ?? zip ?? first, t('It holds no picture.'), t('Open a photo, a video or a tour.'));
  return { ...loose, warnings: [...unread, ...loose.warnings] };
}

/** A tour of the mounted files that can be shown. With none, it throws the first file's problem or has no scenes. */
async function looseTour(
  base: string,
  paths: string[],
  title: string | undefined,
  signal: AbortSignal,
): Promise<OpenTour> {
  const known: KnownFile[] = [];
  const refusals: Problem[] = [];
  const { kept, skipped } = withoutClutter(paths.filter((path) => !isHidden(path)));
  for (const path of kept) {
    signal.throwIfAborted();
    try {
      const { kind } = (await new Download(base + encodePath(path)).start).type;
      if (isKnownKind(kind)) known.push({ path, kind });
    } catch (error) {
      refusals.push(asProblem(error, path));
    }
  }
  const read = (url: string): Promise<Uint8Array> => readBytes(url, signal);
  const tour = tourFromFiles(await withoutParts(known, { base, read, identify: localFile }), title);
  if (tour.scenes.length === 0 && refusals[0]) throw refusals[0];
  // Models and streams come with parts that are no scenes, so only a plain set of pictures has strays to report.
  const hasParts = known.some(({ kind }) => kind === 'model' || kind === 'hls');
  const warnings = hasParts
    ? []
    : refusals.map(({ file, reason }) => t('{file} was left out. {reason}', { file, reason }));
  return { tour, base, warnings: [...warnings, ...skipped] };
}
