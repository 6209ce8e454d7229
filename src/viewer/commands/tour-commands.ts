import { Activity, GalleryThumbnails } from 'lucide';
import { type Action, action, type Selection } from '../../input/commands';
import { resolvePath } from '../../tour/paths';
import type { Viewer } from '../viewer';

/** Nothing for a tour of one scene. */
export function sceneSelection({ visit, scene }: Viewer): Selection | undefined {
  const open = visit.open.value;
  const chosen = scene.value?.id;
  if (!open || open.tour.scenes.length < 2) return undefined;
  return {
    kind: 'selection',
    label: 'Scenes',
    icon: GalleryThumbnails,
    options: open.tour.scenes.map(({ id, title = id, thumbnail }) => ({
      id,
      label: title,
      image: thumbnail && resolvePath(thumbnail, open.base),
    })),
    chosen,
    choose: (id) => void (id !== chosen && visit.goTo(id)),
  };
}

export const statisticsSwitch = (viewer: Viewer): Action =>
  action('Statistics', Activity, () => viewer.toggleStatistics(), viewer.statistics.value !== undefined);
