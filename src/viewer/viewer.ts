import { computed, effect, signal, untracked } from '@preact/signals-core';
import type { VNode } from 'preact';
import { toDegrees } from '../geometry/angles';
import { directionAt, focalLength, type Point } from '../geometry/camera';
import type { Action, Selection } from '../input/commands';
import { Look } from '../input/look';
import { Motion } from '../input/motion';
import { listenToPointers } from '../input/pointer';
import { MARKER_SIZE } from '../render/markers';
import { warmUp } from '../render/panorama/warm-up';
import type { Stage } from '../render/stage';
import { resolvePath } from '../tour/paths';
import type { Problem } from '../tour/problem';
import type { Hotspot } from '../tour/tour';
import { emit } from './events';
import { startFeatures } from './features';
import { limitsOf } from './first-view';
import { showHotspots } from './hotspots';
import { listenToButtons } from './shortcuts';
import type { ShownScene } from './shown-scene';
import { type SceneTarget, Targets } from './targets';
import { Visit } from './visit';
import { Vr } from './vr';

/** What a hotspot has to say. Its addresses are absolute. */
export interface Card {
  title?: string;
  text?: string;
  image?: string;
  url?: string;
}

/** Joins the stage, the inputs and the visit. The controls on a screen and in a headset both read its signals. */
export class Viewer {
  readonly look: Look;
  readonly motion: Motion;
  readonly visit: Visit;
  readonly targets: Targets;
  readonly vr: Vr;
  readonly scene = computed(() => this.visit.shown.value?.scene.value);
  readonly playback = computed(() => this.visit.shown.value?.source.playback);
  readonly card = signal<Card | undefined>(undefined);
  /** Things worth knowing that stop nothing. */
  readonly warnings = signal<string[]>([]);
  /** The hotspot last selected, in a new wrapper each time, for the features that act on one. */
  readonly selected = signal<{ hotspot: Hotspot } | undefined>(undefined);
  /** Counts the times that a headset was taken off. */
  readonly absences = signal(0);
  readonly playerBar = signal<VNode | undefined>(undefined);
  /** The lines of the overlay, while it is on. */
  readonly statistics = signal<string[] | undefined>(undefined);
  /** Other tours to go to from inside a headset. The app supplies them. */
  readonly library = signal<Selection | undefined>(undefined);
  readonly #actionMakers = signal<(() => Action | undefined)[]>([]);
  /** What the scene's features offer now. */
  readonly sceneActions = computed(() => this.#actionMakers.value.flatMap((make) => make() ?? []));

  readonly #disposed = new AbortController();
  #measuring?: AbortController;

  /** Events fire on `host`, and pointers are read from `surface`. */
  constructor(
    readonly host: HTMLElement,
    readonly surface: HTMLElement,
    readonly stage: Stage,
  ) {
    this.look = new Look(stage);
    this.visit = new Visit(stage, this.look, (shown, previous) => this.#enter(shown, previous));
    this.motion = new Motion(this.look, stage, (problem) => this.report(problem), this.lifetime);
    this.targets = new Targets(stage, this.lifetime);
    this.vr = new Vr(this, this.lifetime);
    this.#listenToPointers();
    listenToButtons(this);
    void warmUp(stage);

    this.watch(this.look.view, (view) => emit(host, 'viewchange', { ...view }));
    this.watch(
      this.visit.problem,
      (problem) => problem && emit(host, 'error', { message: problem.message, file: problem.file }),
    );
    this.watch(
      computed(() => this.visit.open.value?.warnings),
      (warnings = []) => {
        this.warnings.value = warnings;
      },
    );
    this.watch(
      computed(() => this.visit.shown.value?.panorama.value.picture),
      (picture) => {
        if (picture) this.look.limits = limitsOf(picture, stage.size.peek());
      },
    );
  }

  get lifetime(): AbortSignal {
    return this.#disposed.signal;
  }

  /** Calls `react` after each later change of `source`, until `lifetime` aborts. */
  watch<T>(source: { readonly value: T }, react: (value: T) => unknown, lifetime = this.lifetime): void {
    let isFirst = true;
    const stop = effect(() => {
      const { value } = source;
      if (!isFirst) untracked(() => react(value));
      isFirst = false;
    });
    lifetime.addEventListener('abort', stop);
  }

  /** Shows a problem that leaves the scene as it is. */
  report(problem: Problem): void {
    this.visit.problem.value = problem;
  }

  warn(sentence: string): void {
    if (!this.warnings.peek().includes(sentence)) this.warnings.value = [...this.warnings.peek(), sentence];
  }

  /** Offers what `make` gives, on the screen and in a headset, until `lifetime` aborts. It may read signals. */
  addAction(make: () => Action | undefined, lifetime: AbortSignal): void {
    if (lifetime.aborted) return;
    this.#actionMakers.value = [...this.#actionMakers.peek(), make];
    lifetime.addEventListener('abort', () => {
      this.#actionMakers.value = this.#actionMakers.peek().filter((other) => other !== make);
    });
  }

  targetAt(point: Point): SceneTarget | undefined {
    const view = this.look.view.peek();
    const size = this.stage.size.peek();
    const reach = toDegrees(MARKER_SIZE.pixels / 2 / focalLength(view.fov, size));
    return this.targets.pick(directionAt(view, size, point), reach);
  }

  /** Changes the hotspots of the scene on screen, for as long as its tour is open. */
  changeHotspots(change: (hotspots: Hotspot[]) => Hotspot[]): void {
    const tour = this.visit.open.peek()?.tour;
    const current = this.scene.peek();
    if (!tour || !current) throw new DOMException('No scene is on screen yet.', 'InvalidStateError');
    const changed = { ...current, hotspots: change(current.hotspots ?? []) };
    void this.visit.revise({
      ...tour,
      scenes: tour.scenes.map((scene) => (scene.id === current.id ? changed : scene)),
    });
  }

  toggleFullScreen(): void {
    const toggled = this.host.matches(':fullscreen') ? document.exitFullscreen() : this.host.requestFullscreen?.();
    toggled?.catch(() => this.warn('The browser refused full screen.'));
  }

  async toggleStatistics(): Promise<void> {
    const wasOn = this.#measuring !== undefined;
    this.#measuring?.abort();
    const measuring = wasOn ? undefined : new AbortController();
    this.#measuring = measuring;
    if (measuring) (await import('./statistics')).reportStatistics(this, measuring.signal);
  }

  dispose(): void {
    this.#measuring?.abort();
    this.#disposed.abort();
    this.visit.dispose();
    this.look.dispose();
    this.stage.dispose();
  }

  /** While there are two eyes, a point on the screen is no direction. */
  #listenToPointers(): void {
    const hover = (point: Point | undefined): void => {
      if (!this.stage.immersive.peek()) this.targets.lit.value = point && this.targetAt(point);
    };
    const tap = (point: Point): void => {
      if (this.stage.immersive.peek()) return;
      this.card.value = undefined;
      this.targetAt(point)?.select();
    };
    listenToPointers(this.surface, this.look, { hover, tap }, this.lifetime);
  }

  #enter(shown: ShownScene, previous: ShownScene | undefined): Promise<unknown> {
    const { id, title } = shown.scene.peek();
    this.card.value = undefined;
    showHotspots(
      shown,
      () => this.visit.open.peek()?.tour,
      this.stage,
      this.targets,
      (hotspot) => this.#select(hotspot, shown),
    );
    emit(this.host, 'scenechange', { scene: id, title, previous: previous?.scene.peek().id });
    return startFeatures(this, shown);
  }

  #select(hotspot: Hotspot, { scene, base }: ShownScene): void {
    const { id, label, to, view, text, image, sound } = hotspot;
    if (!emit(this.host, 'hotspot', { id, scene: scene.peek().id, hotspot })) return;
    this.selected.value = { hotspot };
    const url = webAddress(hotspot.url, base);
    if (to !== undefined) void this.visit.goTo(to, view);
    else if (url && !text && !image && !this.stage.immersive.peek()) open(url, '_blank', 'noopener,noreferrer');
    else if (text || image || url || (label && !sound))
      this.card.value = {
        title: label,
        text: text === label ? undefined : text,
        image: image && resolvePath(image, base),
        url,
      };
  }
}

function webAddress(link: string | undefined, base: string): string | undefined {
  const url = link !== undefined && URL.canParse(link, base) ? new URL(link, base) : undefined;
  return url?.protocol === 'http:' || url?.protocol === 'https:' ? url.href : undefined;
}
