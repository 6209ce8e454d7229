import { batch } from '@preact/signals-core';
import type { View } from '../geometry/angles';
import { narrowed } from '../geometry/view-limits';
import type { Look } from '../input/look';
import { watch } from '../kit/watch';
import type { Download } from '../media/download';
import type { Downloads } from '../media/downloads';
import { firstFiles, identityOf } from '../media/open-source';
import type { Picture } from '../media/source';
import type { Stage } from '../render/stage';
import { overlay } from '../tour/scene-layout';
import type { Limits } from '../tour/showing';
import type { Arrival, OpenTour, Scene } from '../tour/tour';
import { arrivalView } from './arrival';
import { limitsOf } from './first-view';
import type { Start } from './link';
import type { Notices } from './notices';
import { rememberedLayout } from './remembered-layouts';
import type { Requests } from './requests';
import { type Show, showIn } from './showing';
import { ShownScene } from './shown-scene';
import type { VisitState } from './visit-state';

export interface SceneHooks {
  /** Runs while a scene's media opens, and must not reject. The scene comes on screen once both are done. */
  prepare(scene: Scene, show: Show): Promise<unknown> | undefined;
  /** Starts whatever else a scene has; the scene is ready when that resolves. */
  enter(shown: ShownScene, previous: ShownScene | undefined): Promise<unknown>;
}

interface Parts {
  state: Pick<VisitState, 'open' | 'shown' | 'asked' | 'show' | 'trail' | 'starts'>;
  stage: Stage;
  look: Pick<Look, 'view' | 'set' | 'limits'>;
  notices: Pick<Notices, 'warnings' | 'warn' | 'closeCard'>;
  requests: Pick<Requests, 'loading' | 'follow'>;
  downloads: Pick<Downloads, 'take' | 'keepOnly'>;
  hooks: SceneHooks;
  /** Called as a scene comes on screen. Gives what must run before it is first drawn. */
  takeWaiting(): (() => void)[];
}

/** A slideshow may run for days. */
const LONGEST_TRAIL = 100;

/** Opens a scene, and then puts it in the place of the one on screen. */
export class SceneChanger {
  constructor(private readonly parts: Parts) {}

  async show(open: OpenTour, scene: Scene, start: Start, arrival: Arrival, signal: AbortSignal): Promise<void> {
    const { state, look, notices, requests, hooks, takeWaiting } = this.parts;
    const show = showIn(open, scene, state.asked.peek());
    const prepared = hooks.prepare(scene, show);
    const next = await this.#open(open, scene, start, signal);
    if (prepared) await prepared;
    if (signal.aborted) return next.dispose();

    const previous = state.shown.peek();
    const from = look.view.peek();
    const waiting = takeWaiting();
    next.isViewGiven = (start.view?.yaw ?? start.view?.pitch) !== undefined;
    batch(() => {
      const view = { ...this.arrivalView(next, arrival), ...start.view };
      this.#limitTo(next.panorama.peek().picture, show.limits);
      look.set(view);
      this.#noteStep(open, scene.id, from, arrival);
      if (open.warnings !== state.open.peek()?.warnings) notices.warnings.value = open.warnings;
      notices.closeCard();
      state.open.value = open;
      state.shown.value = next;
      requests.loading.value = undefined;
    });
    const faded = previous?.leave(from, look.view.peek());
    next.start(start.isPaused);
    this.#follow(next);
    for (const action of waiting) action();
    await Promise.all([faded, next.completed(), hooks.enter(next, previous)]);
  }

  arrivalView(to: ShownScene, arrival: Arrival): Partial<View> {
    const { state, look, stage } = this.parts;
    return arrivalView({ shown: state.shown.peek(), view: look.view.peek(), viewport: stage.size.peek() }, to, arrival);
  }

  /** Leaves nothing on screen. */
  clear(): void {
    const { state, notices, downloads } = this.parts;
    const shown = state.shown.peek();
    batch(() => {
      state.open.value = state.shown.value = undefined;
      state.trail.value = [];
      notices.warnings.value = [];
    });
    downloads.keepOnly([]);
    shown?.dispose();
  }

  #open({ base, isDraft }: OpenTour, scene: Scene, start: Start, signal: AbortSignal): Promise<ShownScene> {
    const { state, stage, downloads } = this.parts;
    const { loading } = this.parts.requests;
    const download = (url: string, lifetime: AbortSignal): Download => {
      const file = downloads.take(url, lifetime);
      loading.value = { title: scene.title ?? file.name, downloads: [...(loading.peek()?.downloads ?? []), file] };
      return file;
    };
    downloads.keepOnly(firstFiles(scene, base));
    const request = { scene, base, startTime: start.time, download, mayBePartial: !state.shown.peek() };
    const remembered = isDraft ? {} : rememberedLayout(identityOf(scene, base));
    return ShownScene.open(stage, request, overlay(remembered, start.layout ?? {}), signal);
  }

  /** Another tour starts a new trail. An arrival at the last step's own view is the way back, and undoes it. */
  #noteStep(to: OpenTour, id: string, from: View, arrival: Arrival): void {
    const { open, shown, trail, starts } = this.parts.state;
    const isSameTour = to === open.peek();
    const left = isSameTour ? shown.peek()?.scene.peek().id : undefined;
    if (left === undefined) trail.value = [];
    else if (arrival === trail.peek().at(-1)?.view) trail.value = trail.peek().slice(0, -1);
    else if (left !== id)
      trail.value = [...trail.peek(), { scene: left, view: { ...from, roll: 0 } }].slice(-LONGEST_TRAIL);
    if (!isSameTour) starts.value++;
  }

  /** Its video may fail, its file may have a word to say, and its picture or limits may change. */
  #follow(shown: ShownScene): void {
    const { state, notices, requests } = this.parts;
    const { source, panorama, lifetime } = shown;
    if (source.playback) requests.follow(source.playback, lifetime);
    void source.notice?.then((sentence) => lifetime.aborted || notices.warn(sentence));
    watch(
      () => [panorama.value.picture, state.show.value.limits] as const,
      // It also fires as the next scene comes on screen, whose limits are set by then.
      (inputs) => state.shown.peek() === shown && this.#limitTo(...inputs),
      lifetime,
    );
  }

  #limitTo(picture: Picture, limits: Limits = {}): void {
    const { look, stage } = this.parts;
    look.limits = narrowed(limitsOf(picture, stage.size.peek()), limits);
  }
}
