import { type Signal, signal } from '@preact/signals-core';
import type { View } from '../geometry/angles';
import type { Layout } from '../geometry/layout';
import { identityOf, openSource, type SourceRequest } from '../media/open-source';
import type { Picture, Source } from '../media/source';
import { createPanorama, expectVideo } from '../render/panorama/create-panorama';
import type { Panorama } from '../render/panorama/panorama';
import type { Stage } from '../render/stage';
import { given } from '../tour/given';
import { layoutIn, overlay } from '../tour/scene-layout';
import type { Scene } from '../tour/tour';
import { rememberLayout } from './remembered-layouts';
import { SceneClock } from './scene-clock';

async function restOf({ rest, dispose }: Source, signal: AbortSignal): Promise<void> {
  signal.addEventListener('abort', dispose);
  await rest;
  signal.removeEventListener('abort', dispose);
}

/** A scene with its media open and its picture on the GPU. */
export class ShownScene {
  /** A revised tour replaces it without opening the media again. */
  readonly scene: Signal<Scene>;
  /** What the link and the user have said about the layout, over the tour and the file. */
  readonly correction: Signal<Partial<Layout>>;
  readonly panorama: Signal<Panorama>;
  readonly clock: SceneClock;
  readonly base: string;
  /** A narration is playing, which whatever moves on by itself should let end. */
  isNarrating = (): boolean => false;
  /** A link has said which way to face. */
  isViewGiven = false;

  readonly #left = new AbortController();
  #rearranging?: AbortController;

  /** It waits for its whole file unless it `mayBePartial`, so that one which fails never replaces a good one. */
  static async open(
    stage: Stage,
    { mayBePartial, ...request }: SourceRequest & { mayBePartial?: boolean },
    correction: Partial<Layout>,
    signal: AbortSignal,
  ): Promise<ShownScene> {
    const layout = overlay(layoutIn(request.scene), correction);
    const source = await openSource({ ...request, layout, onVideo: () => expectVideo(stage) }, signal);
    try {
      if (!mayBePartial) await restOf(source, signal);
      const picture = source.arrange(layout);
      return new ShownScene(
        stage,
        request,
        source,
        correction,
        await createPanorama(stage, picture, source.playback, signal),
      );
    } catch (error) {
      source.dispose();
      throw error;
    }
  }

  private constructor(
    private readonly stage: Stage,
    { scene, base, startTime }: SourceRequest,
    readonly source: Source,
    correction: Partial<Layout>,
    panorama: Panorama,
  ) {
    this.base = base;
    this.scene = signal(scene);
    this.correction = signal(correction);
    this.panorama = signal(panorama);
    this.clock = new SceneClock(source.playback, startTime);
    this.clock.fit(scene);
  }

  /** Aborts when the viewer leaves the scene. */
  get lifetime(): AbortSignal {
    return this.#left.signal;
  }

  get north(): number | undefined {
    return this.scene.value.north ?? this.source.facts.north;
  }

  start(isPaused = false): void {
    this.panorama.peek().show();
    this.clock.start();
    const keepTicking = (): void => {
      if (this.clock.needsFrames) this.stage.wake();
    };
    this.lifetime.addEventListener('abort', this.stage.onFrame('follow', keepTicking));
    if (!isPaused) this.source.playback?.play();
  }

  /** Resolves when the picture is whole and sharp. Tiles from the network may take long or never come, so those do not count. */
  async completed(): Promise<void> {
    const { rest } = this.source;
    if (rest) {
      await rest;
      if (JSON.stringify(this.#arrange().layout) !== JSON.stringify(this.panorama.peek().picture.layout)) {
        await this.#rearrange();
      }
    }
    const panorama = this.panorama.peek();
    if (!panorama.picture.tiles?.isRemote) await panorama.sharpened();
  }

  seek(seconds: number): void {
    this.source.playback?.seek(seconds);
    this.clock.seek(seconds);
    this.stage.wake();
  }

  /** Replaces the correction. With `remember`, it also holds whenever this file is opened again. */
  correct(correction: Partial<Layout>, { remember = true } = {}): Promise<void> {
    this.correction.value = given(correction);
    if (remember) rememberLayout(identityOf(this.scene.peek(), this.base), this.correction.peek());
    return this.#rearrange();
  }

  /** Takes a new description of the same media. */
  async revise(scene: Scene): Promise<void> {
    const sameLayout = JSON.stringify(layoutIn(scene)) === JSON.stringify(layoutIn(this.scene.peek()));
    this.clock.fit(scene);
    this.scene.value = scene;
    this.stage.wake();
    if (!sameLayout) await this.#rearrange();
  }

  /** Fades out where it stood on screen, while the camera has gone `from` `to`, and then frees everything. */
  async leave(from: View, to: View): Promise<void> {
    this.#left.abort();
    this.source.playback?.pause();
    await this.panorama.peek().fadeAway(from, to);
    this.dispose();
  }

  dispose(): void {
    this.#left.abort();
    this.panorama.peek().dispose();
    this.source.dispose();
  }

  #arrange(): Picture {
    return this.source.arrange(overlay(layoutIn(this.scene.peek()), this.correction.peek()));
  }

  /** The old picture stays until the new one can be shown. */
  async #rearrange(): Promise<void> {
    this.#rearranging?.abort();
    this.#rearranging = new AbortController();
    const signal = AbortSignal.any([this.#rearranging.signal, this.lifetime]);
    if (this.source.examine) await this.source.examine();
    const picture = this.#arrange();
    const next = await createPanorama(this.stage, picture, this.source.playback, signal).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
    if (!next) return;
    this.panorama.peek().dispose();
    next.show();
    this.panorama.value = next;
  }
}
