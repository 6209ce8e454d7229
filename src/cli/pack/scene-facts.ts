import { scaleFov } from '../../geometry/angles';
import type { Layout } from '../../geometry/layout';
import { decideLayout } from '../../media/detect/decide';
import type { Facts } from '../../media/detect/facts';
import { GLANCE, readLooks } from '../../media/detect/looks';
import { fileName } from '../../tour/paths';
import type { Scene } from '../../tour/tour';
import type { Job } from './job';
import { fromPixels, type Still, smallCopy } from './picture';

/** A file's first view is horizontal and a tour's is vertical, so a window's shape has to be assumed. */
const WINDOW_ASPECT = 16 / 9;

/** The layout that the app would give the file at `url` in this scene. */
export async function layoutOf(job: Job, scene: Scene, url: string, still: Still, facts: Facts): Promise<Layout> {
  const looks = await job.store.remember(['looks', still.sources], async () => {
    const glance = fromPixels(await smallCopy(still)).resize(GLANCE.width, GLANCE.height, { fit: 'fill' });
    return readLooks(await glance.ensureAlpha().raw().toBuffer());
  });
  return decideLayout({ name: fileName(url), size: still.size, facts: { ...facts, looks }, chosen: scene }).layout;
}

/** The scene with all that its file said written into it, since what is packed carries no metadata. */
export function withFacts(scene: Scene, layout: Layout, facts: Facts): Scene {
  const { horizontalFov, ...direction } = facts.view ?? {};
  const fov = horizontalFov ? { fov: Number(scaleFov(horizontalFov, 1 / WINDOW_ASPECT).toFixed(2)) } : {};
  const view = { ...direction, ...fov, ...scene.view };
  const { projection, stereo, coverage, pose, lens, grid } = layout;
  return {
    ...scene,
    ...{ projection, stereo, coverage, centred: undefined, pose, lens, grid },
    view: Object.keys(view).length > 0 ? view : undefined,
    north: scene.north ?? facts.north,
    location: scene.location ?? facts.location,
  };
}
