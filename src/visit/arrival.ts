import type { View } from '../geometry/angles';
import type { Size } from '../geometry/layout';
import { given } from '../tour/given';
import type { Arrival } from '../tour/tour';
import { limitsOf, ownFirstView } from './first-view';
import type { ShownScene } from './shown-scene';

/** Where the user is looking, in which scene, and through how large a window. */
interface Departure {
  shown?: Pick<ShownScene, 'north'>;
  view: View;
  viewport: Size;
}

export function arrivalView(
  { shown, view, viewport }: Departure,
  to: Pick<ShownScene, 'north' | 'source' | 'panorama' | 'scene'>,
  arrival: Arrival,
): Partial<View> {
  if (arrival === 'keep') return view;
  if (arrival === 'bearing') return { ...view, yaw: view.yaw + (shown?.north ?? 0) - (to.north ?? 0) };
  const own = ownFirstView(to.source.facts, limitsOf(to.panorama.peek().picture, viewport), viewport);
  return { ...own, ...given(to.scene.peek().view ?? {}), ...(arrival === 'reset' ? {} : given(arrival)) };
}
