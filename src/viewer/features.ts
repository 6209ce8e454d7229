import type { Scene } from '../tour/tour';
import type { ShownScene } from './shown-scene';
import type { Viewer } from './viewer';

/** Starts something in a scene, and ends it when `shown.lifetime` aborts. The scene is ready once this has resolved. */
export type StartFeature = (viewer: Viewer, shown: ShownScene) => void | Promise<void>;

interface Feature {
  isUsedBy(scene: Scene): boolean;
  load(): Promise<StartFeature>;
}

/** What a scene may have besides its picture and its points. Each is fetched only by a scene that uses it. */
const FEATURES: Feature[] = [];

export async function startFeatures(viewer: Viewer, shown: ShownScene): Promise<void> {
  const used = FEATURES.filter((feature) => feature.isUsedBy(shown.scene.peek()));
  await Promise.all(
    used.map(async (feature) => {
      const start = await feature.load();
      if (!shown.lifetime.aborted) await start(viewer, shown);
    }),
  );
}
