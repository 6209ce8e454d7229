import type { ReadonlySignal } from '@preact/signals-core';
import type { Action } from '../input/commands';
import type { KeyHandler } from '../input/keys';
import type { Look } from '../input/look';
import type { Stage } from '../render/stage';
import type { ShownScene } from '../visit/shown-scene';
import type { Targets } from './targets';

/** A feature follows its scene. It cannot start, seek, correct or leave it. */
export type FollowedScene = Pick<
  ShownScene,
  'scene' | 'base' | 'source' | 'panorama' | 'clock' | 'lifetime' | 'isViewGiven' | 'isNarrating'
>;

/** All that a feature may use. It holds no way to another scene, the tour, the page or the controls. */
export interface SceneContext {
  shown: FollowedScene;
  stage: Stage;
  look: Pick<Look, 'view' | 'set' | 'animateTo' | 'driver' | 'handle' | 'userMoves'>;
  targets: Targets;
  /** The view follows a sensor. */
  usesMotion: ReadonlySignal<boolean>;
  /** Counts the times that a headset was taken off. */
  absences: ReadonlySignal<number>;
  warn(sentence: string): void;
  /** Offers what `make` gives, on the page and in a headset, while the scene is shown. It may read signals. */
  offer(make: () => Action | undefined): void;
  onKey(handler: KeyHandler): void;
}

/** Starts something in a scene, and ends it when `shown.lifetime` aborts. The scene is ready once this has resolved. */
export type StartFeature = (context: SceneContext) => void | Promise<void>;
