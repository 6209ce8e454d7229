import type { Facts, Looks } from './detect/facts';
import { GLANCE, readLooks } from './detect/looks';

/** The facts, with a glance at the picture where its metadata leaves a doubt. */
export function withLooks(facts: Facts, picture: CanvasImageSource): Facts {
  return facts.layout.projection && facts.layout.stereo ? facts : { ...facts, looks: glanceAt(picture) };
}

/** What a decoded picture or a video's current frame looks like. Nothing, where the browser will not show its pixels. */
function glanceAt(picture: CanvasImageSource): Looks {
  try {
    const context = new OffscreenCanvas(GLANCE.width, GLANCE.height).getContext('2d', { willReadFrequently: true });
    if (!context) return {};
    context.imageSmoothingQuality = 'high';
    context.drawImage(picture, 0, 0, GLANCE.width, GLANCE.height);
    return readLooks(context.getImageData(0, 0, GLANCE.width, GLANCE.height).data);
  } catch {
    return {};
  }
}
