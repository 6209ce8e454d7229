import type { Size } from '../geometry/layout';
import { delay } from '../media/delay';
import type { Panorama } from './panorama/panorama';
import { DRAW_ORDER, type Stage } from './stage';

/** The tallest view that a picture wider than its screen takes. */
const WIDENED_FOV = 70;
const TILE_PATIENCE_MS = 1500;

/** The view as a JPEG, without its hotspots. It has the view's height and its own shape, so an upright screen gives no mere slit. */
export async function snapshot(stage: Stage, size: Size, panorama?: Panorama): Promise<Blob | undefined> {
  const aspect = size.width / size.height;
  if (panorama && aspect > stage.outlook().aspect) {
    stage.leastAspect = aspect;
    await Promise.race([panorama.sharpened(), delay(TILE_PATIENCE_MS)]);
    stage.leastAspect = 0;
  }
  const copy = new OffscreenCanvas(size.width, size.height);
  const context = copy.getContext('2d');
  if (context) context.imageSmoothingQuality = 'high';
  drawBare(stage, aspect, panorama, () => context?.drawImage(stage.canvas, 0, 0, size.width, size.height));
  return copy.convertToBlob({ type: 'image/jpeg', quality: 0.8 }).catch(() => undefined);
}

/** Squeezes a view of this shape onto the canvas, which can be `read` only in the task that drew it. */
function drawBare(stage: Stage, aspect: number, panorama: Panorama | undefined, read: () => void): void {
  const { renderer, scene, camera } = stage;
  const { xr } = renderer;
  const lens = camera.clone();
  if (xr.isPresenting || aspect > 1.01 * camera.aspect) lens.fov = Math.min(camera.fov, WIDENED_FOV);
  lens.aspect = aspect;
  lens.updateProjectionMatrix();
  const flipped = [...scene.children.flatMap((child) => [child, ...child.children])].filter(
    ({ visible, renderOrder }) => visible && renderOrder > DRAW_ORDER.fading,
  );
  // A headset may be showing the video in a layer of its own.
  if (panorama?.object.visible === false) flipped.push(panorama.object);
  const target = renderer.getRenderTarget();
  for (const object of flipped) object.visible = !object.visible;
  xr.enabled = false;
  renderer.setRenderTarget(null);
  if (stage.lens.peek() && !xr.isPresenting && Math.abs(aspect / camera.aspect - 1) < 0.01) stage.draw();
  else renderer.render(scene, lens);
  read();
  renderer.setRenderTarget(target);
  xr.enabled = true;
  for (const object of flipped) object.visible = !object.visible;
  if (!xr.isPresenting) stage.draw();
}
