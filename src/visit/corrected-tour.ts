import { identityOf } from '../media/open-source';
import { layoutIn, overlay, withLayout } from '../tour/scene-layout';
import type { OpenTour, Scene } from '../tour/tour';
import { rememberedLayout } from './remembered-layouts';
import type { ShownScene } from './shown-scene';

/** The tour as this user sees it, for a copy to start from. Only the `shown` scene knows what its link corrected. */
export function withCorrections(open: OpenTour, shown?: Pick<ShownScene, 'correction' | 'scene'>): OpenTour {
  const { tour, base } = open;
  const correct = (scene: Scene): Scene => {
    const isShown = shown?.scene.peek().id === scene.id;
    const correction = isShown ? shown.correction.peek() : rememberedLayout(identityOf(scene, base));
    return withLayout(scene, overlay(layoutIn(scene), correction));
  };
  return { ...open, tour: { ...tour, scenes: tour.scenes.map(correct) } };
}
