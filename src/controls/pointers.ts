import type { Targets } from '../features/targets';
import type { Point } from '../geometry/camera';
import type { Look } from '../input/look';
import { listenToPointers } from '../input/pointer';
import type { Stage } from '../render/stage';

interface Controlled {
  look: Look;
  stage: Pick<Stage, 'immersive'>;
  targets: Pick<Targets, 'at' | 'lit'>;
  closeCard(): void;
}

/** Mouse, touch and pen. While there are two eyes, a point on the screen is no direction, so they only turn the view. */
export function controlByPointers(
  surface: HTMLElement,
  { look, stage, targets, closeCard }: Controlled,
  lifetime: AbortSignal,
): void {
  const hover = (point: Point | undefined): void => {
    if (!stage.immersive.peek()) targets.lit.value = point && targets.at(point, look.view.peek());
  };
  const tap = (point: Point): void => {
    if (stage.immersive.peek()) return;
    closeCard();
    targets.at(point, look.view.peek())?.select();
  };
  listenToPointers(surface, look, { hover, tap }, lifetime);
}
