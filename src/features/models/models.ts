import { Undo2 } from 'lucide';
import type { WebGLRenderer } from 'three';
import { action } from '../../input/commands';
import { t } from '../../language/text';
import { parseModel } from '../../media/models/parse-model';
import { Exhibit } from '../../render/models/exhibit';
import { fileName, resolvePath } from '../../tour/paths';
import { asProblem } from '../../tour/problem';
import type { Model } from '../../tour/tour';
import type { FollowedScene, StartFeature } from '../scene-context';
import { Gallery } from './gallery';
import { lightScene } from './scene-light';

async function load(
  model: Model,
  { base, lifetime }: Pick<FollowedScene, 'base' | 'lifetime'>,
  renderer: WebGLRenderer,
  warn: (sentence: string) => void,
): Promise<Exhibit> {
  const maps = Object.fromEntries(
    Object.entries(model.maps ?? {}).map(([slot, path]) => [slot, resolvePath(path, base)]),
  );
  const packed = await parseModel({ src: resolvePath(model.src, base), maps, animation: model.animation }, lifetime);
  const exhibit = await Exhibit.create(model, packed, renderer);
  for (const warning of packed.warnings) warn(warning);
  return exhibit;
}

/** A model that cannot be read is a warning in a panorama, and an error where it is all there is. */
export const start: StartFeature = async ({ shown, stage, look, targets, warn, offer, onKey }) => {
  const { lifetime } = shown;
  const models = shown.scene.peek().models ?? [];
  const results = await Promise.allSettled(models.map((model) => load(model, shown, stage.renderer, warn)));
  const exhibits = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  if (lifetime.aborted) {
    for (const exhibit of exhibits) exhibit.free();
    return;
  }
  const problems = results.flatMap((result, index) =>
    result.status === 'rejected' ? asProblem(result.reason, fileName(models[index]?.src ?? '')) : [],
  );
  const hasPicture = shown.panorama.peek().picture.patches.length > 0;
  if (exhibits.length === 0 && !hasPicture) throw problems[0];
  for (const { message } of problems) warn(message);

  if (exhibits.some(({ needsLight }) => needsLight)) lightScene(stage, shown);
  const gallery = new Gallery({ shown, stage, look, targets, warn }, exhibits);
  const [only] = exhibits;
  if (only && exhibits.length === 1 && !hasPicture) return gallery.pickUp(only, 0);

  offer(() => gallery.held.value && action(t('Put back'), Undo2, () => gallery.putBack()));
  const putBackOnEscape = ({ key }: KeyboardEvent): boolean => {
    if (key !== 'Escape' || !gallery.held.peek()) return false;
    gallery.putBack();
    return true;
  };
  onKey(putBackOnEscape);
};
