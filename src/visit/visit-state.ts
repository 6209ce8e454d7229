import { computed, signal } from '@preact/signals-core';
import type { View } from '../geometry/angles';
import type { Showing } from '../tour/showing';
import type { OpenTour } from '../tour/tour';
import type { OpenCatalogue } from './catalogue/open-catalogue';
import { showIn } from './showing';
import type { ShownScene } from './shown-scene';

/** Which tour is open, which scene is on screen, and how the visitor came there. */
export class VisitState {
  readonly open = signal<OpenTour | undefined>(undefined);
  /** The feed that is being browsed. Its entries come on screen one by one, each as a tour. */
  readonly catalogue = signal<OpenCatalogue | undefined>(undefined);
  readonly shown = signal<ShownScene | undefined>(undefined);
  readonly scene = computed(() => this.shown.value?.scene.value);
  readonly playback = computed(() => this.shown.value?.source.playback);
  /** The scene on screen, unless it has no picture, or is a kiosk's, or a draft's, which the editor corrects. */
  readonly correctable = computed(() =>
    this.shown.value?.panorama.value.picture.patches[0] && !this.open.value?.isDraft && !this.isKiosk.value
      ? this.shown.value
      : undefined,
  );
  /** What a link or the attributes say about how the tour shows itself. */
  readonly asked = signal<Showing>({});
  readonly show = computed(() => showIn(this.open.value, this.scene.value, this.asked.value));
  readonly isKiosk = computed(() => this.show.value.kiosk > 0);
  /** Counts the times that a tour has come on screen from its start. */
  readonly starts = signal(0);
  /** The language that the visitor or the page has asked for, over the browser's. */
  readonly lang = signal<string | undefined>(undefined);
  /** The scenes left behind, and where the user was looking in each. */
  readonly trail = signal<{ scene: string; view: View }[]>([]);
}
