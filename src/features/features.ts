import type { Source } from '../media/source';
import type { Scene } from '../tour/tour';
import type { SceneContext, StartFeature } from './scene-context';

type Feature = [isUsedBy: (scene: Scene, source?: Source) => unknown, load: () => Promise<{ start: StartFeature }>];

/** What a scene may have besides its picture and its points. Each is fetched only by a scene that uses it. */
const FEATURES: Feature[] = [
  [({ hotspots }) => hotspots?.some(({ region }) => region), () => import('./regions')],
  [({ sounds, hotspots }) => sounds?.length || hotspots?.some(({ sound }) => sound), () => import('./sounds')],
  [(_, source) => source?.playback, () => import('./video-sound')],
  [({ poseTrack }) => poseTrack, () => import('./pose-track')],
  [({ viewTrack }) => viewTrack, () => import('./view-track')],
  [({ models }) => models?.length, () => import('./models/models')],
];

/** Fetches their code beside the scene's picture. A failure is left for `startFeatures` to meet. */
export function fetchFeatures(scene: Scene): void {
  void Promise.allSettled(FEATURES.map(([isUsedBy, load]) => isUsedBy(scene) && load()));
}

/** Also starts those that the scene comes to use later, when it is revised. */
export function startFeatures(context: SceneContext): Promise<unknown> {
  const { shown } = context;
  const waiting = new Set(FEATURES);
  const started: Promise<void>[] = [];
  const startOne = async ([, load]: Feature): Promise<void> => {
    const { start } = await load();
    if (!shown.lifetime.aborted) await start(context);
  };
  const stop = shown.scene.subscribe((scene) => {
    for (const feature of waiting)
      if (feature[0](scene, shown.source) && waiting.delete(feature)) started.push(startOne(feature));
  });
  shown.lifetime.addEventListener('abort', stop);
  return Promise.all(started);
}
