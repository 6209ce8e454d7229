import { t } from '../language/text';
import type { OpenTour, Scene, Tour } from '../tour/tour';
import type { Start } from './link';
import type { SceneChanger } from './scene-changer';
import type { VisitState } from './visit-state';

/** How many other scenes are tried when a tour's first will not open. */
const FALLBACKS = 2;

export const findScene = ({ scenes }: Tour, id: string | undefined): Scene | undefined =>
  scenes.find((scene) => scene.id === id);

/** Shows the scene that `start` names, or else the tour's first. It fails if that does, even when another is shown. */
export async function startTour(
  open: OpenTour,
  start: Start,
  state: Pick<VisitState, 'open' | 'shown'>,
  changer: Pick<SceneChanger, 'show'>,
  signal: AbortSignal,
): Promise<void> {
  const { tour } = open;
  const asked = findScene(tour, start.scene);
  const missing =
    start.scene !== undefined && !asked
      ? [t('There is no scene “{scene}”, so the tour starts at its first.', { scene: start.scene })]
      : [];
  const noted = { ...open, warnings: [...missing, ...open.warnings] };
  const first = asked ?? findScene(tour, tour.start) ?? (tour.scenes[0] as Scene);
  try {
    await changer.show(noted, first, start, 'reset', signal);
  } catch (error) {
    // One missing picture should not hide the rest of the tour, but whoever edits it must be able to mend that scene.
    if (open.isDraft) throw error;
    for (const scene of tour.scenes.filter((other) => other !== first).slice(0, FALLBACKS)) {
      if (signal.aborted || state.open.peek() === noted) break;
      await changer.show(noted, scene, {}, 'reset', signal).catch(() => undefined);
    }
    // With nothing else on screen, its list of scenes is still a way in.
    if (!signal.aborted && !state.shown.peek()) state.open.value = noted;
    throw error;
  }
}
