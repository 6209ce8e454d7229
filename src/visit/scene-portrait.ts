import type { Size } from '../geometry/layout';
import { limitView } from '../geometry/view-limits';
import { Download } from '../media/download';
import { snapshot } from '../render/snapshot';
import { Stage } from '../render/stage';
import { given } from '../tour/given';
import type { Scene } from '../tour/tour';
import { limitsOf, ownFirstView } from './first-view';
import { ShownScene } from './shown-scene';

/** A scene's first view as a JPEG. It is drawn on a stage of its own, so the scene on screen stays. */
export async function scenePortrait(
  scene: Scene,
  base: string,
  size: Size,
  signal: AbortSignal,
): Promise<Blob | undefined> {
  const canvas = document.createElement('canvas');
  Object.assign(canvas.style, {
    position: 'fixed',
    visibility: 'hidden',
    width: `${size.width}px`,
    height: `${size.height}px`,
  });
  const stage = Stage.create(document.body.appendChild(canvas));
  let shown: ShownScene | undefined;
  try {
    if (!stage) return undefined;
    const download = (url: string, lifetime: AbortSignal): Download => {
      const file = new Download(url);
      lifetime.addEventListener('abort', () => file.cancel());
      return file;
    };
    shown = await ShownScene.open(stage, { scene, base, download }, {}, signal);
    const panorama = shown.panorama.peek();
    const limits = limitsOf(panorama.picture, size);
    const view = { ...ownFirstView(shown.source.facts, limits, size), ...given(scene.view ?? {}) };
    stage.setView(limitView(view, limits, size.width / size.height));
    panorama.show();
    await Promise.all([stage.animate(0, () => {}, signal), Promise.race([panorama.sharpened(), whenEnded(signal)])]);
    return await snapshot(stage, size);
  } finally {
    shown?.dispose();
    stage?.dispose();
    canvas.remove();
  }
}

const whenEnded = (signal: AbortSignal): Promise<unknown> =>
  new Promise((ended) => signal.addEventListener('abort', ended));
