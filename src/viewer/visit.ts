import { batch, computed, signal } from '@preact/signals-core';
import type { View } from '../geometry/angles';
import type { Look } from '../input/look';
import type { Download } from '../media/download';
import { Downloads } from '../media/downloads';
import { firstFiles, identityOf } from '../media/open-source';
import type { Stage } from '../render/stage';
import { fileName } from '../tour/paths';
import { asProblem, Problem } from '../tour/problem';
import type { Arrival, OpenTour, Scene, Tour } from '../tour/tour';
import type { ViewerState } from './events';
import { limitsOf, ownFirstView } from './first-view';
import { given, type Start } from './link';
import { type Entrance, TourOpener } from './open-tour';
import { rememberedLayout } from './remembered-layouts';
import { overlay } from './scene-layout';
import { ShownScene } from './shown-scene';

interface Step {
  scene: string;
  view: View;
}

/** How many linked scenes are fetched ahead, and how many others are tried when a tour's first will not open. */
const FETCHED_AHEAD = 4;
const FALLBACKS = 2;
const TILE_PATIENCE_MS = 5000;

const findScene = ({ scenes }: Tour, id: string | undefined): Scene | undefined =>
  scenes.find((scene) => scene.id === id);

/** The way through a tour: what is on screen, what is loading, and what went wrong. The latest request always wins. */
export class Visit {
  readonly open = signal<OpenTour | undefined>(undefined);
  readonly shown = signal<ShownScene | undefined>(undefined);
  readonly state = signal<ViewerState>('loading');
  readonly problem = signal<Problem | undefined>(undefined);
  /** What is on its way, until it is on screen. */
  readonly loading = signal<{ title: string; downloads: Download[] } | undefined>(undefined);
  /** The share of it that has come, where that is known. */
  readonly progress = computed(() => {
    const shares = this.loading.value?.downloads.map(({ progress }) => progress.value ?? 0) ?? [];
    return shares.reduce((sum, share) => sum + share, 0) / shares.length || undefined;
  });
  /** The scenes left behind, and where the user was looking in each. */
  readonly trail = signal<Step[]>([]);
  /** Tries the last request again. */
  retry = (): Promise<void> => Promise.resolve();

  readonly #downloads = new Downloads();
  readonly #opener = new TourOpener(this.#downloads);
  #request = new AbortController();

  /** `onShown` starts whatever else a scene has; the scene is ready when that resolves. */
  constructor(
    private readonly stage: Stage,
    private readonly look: Look,
    private readonly onShown: (shown: ShownScene, previous: ShownScene | undefined) => Promise<unknown>,
  ) {}

  load(entrance: Entrance, start: Start = {}): Promise<void> {
    const name = typeof entrance === 'string' ? fileName(entrance) : 'The tour';
    return this.#run(name, async (signal) => {
      const open = await this.#opener.open(entrance, signal);
      const { tour } = open;
      const asked = findScene(tour, start.scene);
      const missing =
        start.scene !== undefined && !asked
          ? [`There is no scene “${start.scene}”, so the tour starts at its first.`]
          : [];
      const noted = { ...open, warnings: [...missing, ...open.warnings] };
      const first = asked ?? findScene(tour, tour.start) ?? (tour.scenes[0] as Scene);
      try {
        await this.#show(noted, first, start, 'reset', signal);
      } catch (error) {
        // One missing picture should not hide the rest of the tour.
        for (const scene of tour.scenes.filter((other) => other !== first).slice(0, FALLBACKS)) {
          if (signal.aborted || this.open.peek() === noted) break;
          await this.#show(noted, scene, {}, 'reset', signal).catch(() => undefined);
        }
        throw error;
      }
    });
  }

  goTo(id: string, arrival: Arrival = 'reset', start: Start = {}): Promise<void> {
    const open = this.open.peek();
    const scene = open && findScene(open.tour, id);
    return this.#run(scene?.title ?? id, async (signal) => {
      if (!open || !scene) throw new Problem(id, 'The tour has no scene with this id.', 'Choose another scene.');
      const shown = this.shown.peek();
      if (shown?.scene.peek() === scene) this.look.set({ ...this.#arrivalView(shown, shown, arrival), ...start.view });
      else await this.#show(open, scene, start, arrival, signal);
    });
  }

  /** Returns to the scene before, facing as the user left it. */
  async back(): Promise<void> {
    const trail = this.trail.peek();
    const step = trail.at(-1);
    if (!step) return;
    await this.goTo(step.scene, { ...step.view, roll: 0 });
    if (this.shown.peek()?.scene.peek().id === step.scene) this.trail.value = trail.slice(0, -1);
  }

  /** Takes a changed copy of the open tour. The scene on screen is opened again only if its media changed. */
  async revise(tour: Tour): Promise<void> {
    const open = this.open.peek();
    const shown = this.shown.peek();
    if (!open || !shown) return;
    const before = shown.scene.peek();
    const scene = findScene(tour, before.id);
    const mediaOf = ({ src, faces, tiles, models, sounds, captions }: Scene): string =>
      JSON.stringify([src, faces, tiles, models, sounds, captions]);
    this.open.value = { ...open, tour };
    if (scene && mediaOf(scene) === mediaOf(before)) await shown.revise(scene);
    else await this.goTo(scene?.id ?? tour.scenes[0]?.id ?? before.id, scene ? 'keep' : 'reset');
  }

  /** Tells of a fault that has stopped the scene on screen, unless another is on its way. */
  fail(problem: Problem, retry: () => void): void {
    if (this.loading.peek()) return;
    this.retry = async () => retry();
    batch(() => {
      this.state.value = 'error';
      this.problem.value = problem;
    });
  }

  /** The view that the scene on screen starts with. */
  firstView(): Partial<View> {
    const shown = this.shown.peek();
    return shown ? this.#arrivalView(shown, shown, 'reset') : {};
  }

  /** What can wait should wait for this, so as not to share the network with the picture. */
  async tilesFetched(): Promise<void> {
    const patience = new Promise((resolve) => setTimeout(resolve, TILE_PATIENCE_MS));
    await Promise.race([this.shown.peek()?.panorama.peek().sharpened(), patience]);
  }

  dismissProblem(): void {
    batch(() => {
      this.problem.value = undefined;
      if (this.state.peek() === 'error' && this.shown.peek()) this.state.value = 'ready';
    });
  }

  /** Cancels any loading and frees the scene. */
  close(): void {
    this.#request.abort();
    this.#downloads.keepOnly([]);
    const shown = this.shown.peek();
    batch(() => {
      for (const part of [this.open, this.shown, this.problem, this.loading]) part.value = undefined;
      this.trail.value = [];
      this.state.value = 'loading';
    });
    shown?.dispose();
  }

  dispose(): void {
    this.close();
    this.#opener.dispose();
  }

  /** Never rejects: a failure becomes the `problem`, and an overtaken request just ends. */
  async #run(title: string, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.#request.abort();
    this.#request = new AbortController();
    const { signal } = this.#request;
    this.retry = () => this.#run(title, work);
    batch(() => {
      this.state.value = 'loading';
      this.problem.value = undefined;
      this.loading.value = { title, downloads: [] };
    });
    const problem = await work(signal).then(
      () => undefined,
      (error: unknown) => asProblem(error, title),
    );
    if (signal.aborted) return;
    batch(() => {
      this.loading.value = undefined;
      this.state.value = problem ? 'error' : 'ready';
      if (problem) this.problem.value = problem;
    });
    if (!problem) void this.tilesFetched().then(() => signal.aborted || this.#fetchAhead(signal));
  }

  async #show(open: OpenTour, scene: Scene, start: Start, arrival: Arrival, signal: AbortSignal): Promise<void> {
    const download = (url: string, lifetime: AbortSignal): Download => {
      const file = this.#downloads.take(url, lifetime);
      this.loading.value = {
        title: scene.title ?? file.name,
        downloads: [...(this.loading.peek()?.downloads ?? []), file],
      };
      return file;
    };
    const request = { scene, base: open.base, startTime: start.time, download };
    this.#downloads.keepOnly(firstFiles(scene, open.base));
    const remembered = open.isDraft ? {} : rememberedLayout(identityOf(scene, open.base));
    const next = await ShownScene.open(this.stage, request, overlay(remembered, start.layout ?? {}), signal);

    const previous = this.shown.peek();
    const from = this.look.view.peek();
    const isSameTour = open === this.open.peek();
    batch(() => {
      const view = { ...this.#arrivalView(previous, next, arrival), ...start.view };
      this.look.limits = limitsOf(next.panorama.peek().picture, this.stage.size.peek());
      this.look.set(view);
      this.trail.value =
        previous && isSameTour ? [...this.trail.peek(), { scene: previous.scene.peek().id, view: from }] : [];
      this.open.value = open;
      this.shown.value = next;
      this.loading.value = undefined;
    });
    const faded = previous?.leave(from, this.look.view.peek());
    next.start();
    const panorama = next.panorama.peek();
    // Tiles from the network may take long, or never come.
    await Promise.all([faded, panorama.picture.tiles?.isRemote || panorama.sharpened(), this.onShown(next, previous)]);
  }

  #arrivalView(from: ShownScene | undefined, to: ShownScene, arrival: Arrival): Partial<View> {
    const now = this.look.view.peek();
    if (arrival === 'keep') return now;
    if (arrival === 'bearing') return { ...now, yaw: now.yaw + (from?.north ?? 0) - (to.north ?? 0) };
    const viewport = this.stage.size.peek();
    const own = ownFirstView(to.source.facts, limitsOf(to.panorama.peek().picture, viewport), viewport);
    return { ...own, ...given(to.scene.peek().view ?? {}), ...(arrival === 'reset' ? {} : given(arrival)) };
  }

  #fetchAhead(signal: AbortSignal): void {
    const open = this.open.peek();
    const { connection } = navigator as { connection?: { saveData?: boolean } };
    if (!open || connection?.saveData) return;
    const linked = new Set(
      this.shown
        .peek()
        ?.scene.peek()
        .hotspots?.map(({ to }) => to),
    );
    const scenes = open.tour.scenes.filter(({ id }) => linked.has(id)).slice(0, FETCHED_AHEAD);
    void this.#downloads.prepareScenes(
      scenes.map((scene) => firstFiles(scene, open.base)),
      signal,
    );
  }
}
