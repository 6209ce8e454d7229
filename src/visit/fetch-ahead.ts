import type { Downloads } from '../media/downloads';
import { firstFiles } from '../media/open-source';
import type { OpenTour, Scene } from '../tour/tour';

const MOST_SCENES = 4;

/** Prepares the scenes that `from` links to, so that a step is immediate, unless the user is saving data. */
export function fetchAhead(
  downloads: Pick<Downloads, 'prepareScenes'>,
  { tour, base }: OpenTour,
  from: Scene,
  signal: AbortSignal,
): void {
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  if (connection?.saveData) return;
  const linked = new Set(from.hotspots?.map(({ to }) => to));
  const scenes = tour.scenes.filter(({ id }) => linked.has(id)).slice(0, MOST_SCENES);
  void downloads.prepareScenes(
    scenes.map((scene) => firstFiles(scene, base)),
    signal,
  );
}
