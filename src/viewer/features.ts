import type { Scene } from '../tour/tour';
import type { ShownScene } from './shown-scene';
import type { Viewer } from './viewer';

/** Starts something in a scene, and ends it when `shown.lifetime` aborts. The scene is ready once this has resolved. */
export type StartFeature = (viewer: Viewer, shown: ShownScene) => void | Promise<void>;

type Feature = [isUsedBy: (scene: Scene, shown: ShownScene) => unknown, load: () => Promise<{ start: StartFeature }>];

/** What a scene may have besides its picture and its points. Each is fetched only by a scene that uses it. */
const FEATURES: Feature[] = [
  [(_, { source }) => source.playback, () => import('./player/start-player')],
  [({ hotspots }) => hotspots?.some(({ region }) => region), () => import('./guide/regions')],
  [({ sounds, hotspots }) => sounds?.length || hotspots?.some(({ sound }) => sound), () => import('./guide/sounds')],
  [({ poseTrack }) => poseTrack, () => import('./guide/pose-track')],
  [({ viewTrack }) => viewTrack, () => import('./guide/view-track')],
  [({ models }) => models?.length, () => import('./guide/models')],
];

/** Also starts those that the scene comes to use later, when it is revised. */
export function startFeatures(viewer: Viewer, shown: ShownScene): Promise<unknown> {
  const waiting = new Set(FEATURES);
  const started: Promise<void>[] = [];
  const startOne = async ([, load]: Feature): Promise<void> => {
    const { start } = await load();
    if (!shown.lifetime.aborted) await start(viewer, shown);
  };
  const stop = shown.scene.subscribe((scene) => {
    for (const feature of waiting)
      if (feature[0](scene, shown) && waiting.delete(feature)) started.push(startOne(feature));
  });
  shown.lifetime.addEventListener('abort', stop);
  return Promise.all(started);
}
