import { join } from 'node:path';
import { coverageOf } from '../../geometry/projection';
import { limitView, NO_LIMITS } from '../../geometry/view-limits';
import type { Scene } from '../../tour/tour';
import type { Job } from './job';
import { fromPixels, type Picture, smallCopy } from './picture';
import { renderView } from './render-view';

const NAME = 'thumbnail.jpg';
const SIZE = { width: 640, height: 360 };
const FOV = 60;

/** A scene's first view as a small flat picture. Gives its path in the site. */
export async function packThumbnail(
  job: Job,
  picture: Picture,
  { yaw = 0, pitch = 0 }: Scene['view'] = {},
): Promise<string> {
  const { sources, layout, size, patches } = picture;
  const pose = layout.pose ?? {};
  const turn = pose.yaw ?? 0;
  const { left, right, top, bottom } = coverageOf(layout, size);
  const coverage = { left: left + turn, right: right + turn, top, bottom };
  const view = limitView({ yaw, pitch, roll: 0, fov: FOV }, { ...NO_LIMITS, coverage }, SIZE.width / SIZE.height);
  const { url } = await job.store.make([NAME, sources, layout, view], async (folder) => {
    const pixels = renderView(await smallCopy(picture), patches, pose, view, SIZE);
    await fromPixels(pixels).jpeg({ quality: 70 }).toFile(join(folder, NAME));
  });
  return url + NAME;
}
