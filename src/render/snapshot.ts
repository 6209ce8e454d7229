import type { Size } from '../geometry/layout';
import { DRAW_ORDER, type Stage } from './stage';

/** The middle of the view as a JPEG, without its hotspots. */
export function snapshot(stage: Stage, size: Size): Promise<Blob | undefined> {
  const { renderer, scene, world, camera, canvas } = stage;
  const copy = new OffscreenCanvas(size.width, size.height);
  const scale = Math.max(size.width / canvas.width, size.height / canvas.height);
  const [width, height] = [canvas.width * scale, canvas.height * scale];
  const overlays = world.children.filter(({ visible, renderOrder }) => visible && renderOrder > DRAW_ORDER.fading);
  for (const overlay of overlays) overlay.visible = false;
  // The canvas can be read only in the task that drew it.
  renderer.render(scene, camera);
  const context = copy.getContext('2d');
  if (context) context.imageSmoothingQuality = 'high';
  context?.drawImage(canvas, (size.width - width) / 2, (size.height - height) / 2, width, height);
  for (const overlay of overlays) overlay.visible = true;
  renderer.render(scene, camera);
  return copy.convertToBlob({ type: 'image/jpeg', quality: 0.8 }).catch(() => undefined);
}
