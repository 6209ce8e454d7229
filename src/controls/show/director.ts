import { effect, type ReadonlySignal, signal } from '@preact/signals-core';
import { Pause, Play } from 'lucide';
import { type Action, action } from '../../input/commands';
import { type Look, prefersReducedMotion } from '../../input/look';
import { watch } from '../../kit/watch';
import { t } from '../../language/text';
import { keepAwake } from '../../media/wake-lock';
import type { Stage } from '../../render/stage';
import type { Visit } from '../../visit/visit';
import { Attention } from './attention';
import { autorotate } from './autorotate';
import { SceneRun } from './scene-run';
import { nextSlide } from './slideshow';

/** After a touch, nothing moves by itself for this long. */
const HOLD_SECONDS = 5;
const TICK_MS = 200;

export interface Directed {
  host: HTMLElement;
  stage: Stage;
  look: Look;
  visit: Pick<Visit, 'open' | 'scene' | 'shown' | 'show' | 'state' | 'trail' | 'isKiosk' | 'goTo' | 'startOver'>;
  /** A card is open, or a pointer or the keyboard is on a hotspot. */
  isReading(): boolean;
  /** Counts the times that a headset was taken off. */
  absences: ReadonlySignal<number>;
}

/** Decides when the view turns by itself, when the next slide comes, and when a kiosk starts over. */
export class Director {
  readonly #isPaused = signal(prefersReducedMotion());
  readonly #attention: Attention;
  #run?: SceneRun;
  #isChangingSlide = false;
  /** When the tour last left its start, other than by itself. */
  #strayedAt?: number;

  constructor(
    private readonly directed: Directed,
    lifetime: AbortSignal,
  ) {
    const { host, stage, look, visit, absences } = directed;
    this.#attention = new Attention(host, look, visit.shown, lifetime);
    autorotate(stage, look, this.#attention, () => this.#speed, lifetime);
    watch(
      () => absences.value,
      () => visit.isKiosk.peek() && this.#startOver(),
      lifetime,
    );
    watch(
      () => visit.trail.value,
      (trail) => trail.length > 0 && !this.#isChangingSlide && this.#stray(),
      lifetime,
    );
    // The browser's own menu is a way out, and so is a file that it would open.
    for (const type of ['contextmenu', 'dragover', 'drop'])
      host.addEventListener(type, (event) => visit.isKiosk.peek() && event.preventDefault(), { signal: lifetime });
    const stops = [
      effect(() => (visit.isKiosk.value ? keepAwake() : undefined)),
      effect(() => {
        const { autorotate: speed, slideshow, kiosk } = visit.show.value;
        if (!speed && !slideshow && !kiosk) return undefined;
        let last = performance.now();
        const timer = setInterval(() => {
          const now = performance.now();
          this.#tick((now - last) / 1000);
          last = now;
        }, TICK_MS);
        return () => clearInterval(timer);
      }),
    ];
    for (const stop of stops) lifetime.addEventListener('abort', stop);
  }

  /** Absent where nothing moves by itself. It reads signals. */
  get pauseButton(): Action | undefined {
    const { visit, stage } = this.directed;
    const { autorotate: speed, slideshow } = visit.show.value;
    if (!visit.shown.value || (!slideshow && (!speed || stage.immersive.value))) return undefined;
    const toggle = (): void => {
      this.#isPaused.value = !this.#isPaused.peek();
      this.#stray();
      this.#attention.forget();
    };
    if (this.#isPaused.value) return action(slideshow ? t('Resume slideshow') : t('Resume rotation'), Play, toggle);
    return action(slideshow ? t('Pause slideshow') : t('Pause rotation'), Pause, toggle);
  }

  get #isHeld(): boolean {
    const { look, stage, isReading } = this.directed;
    // A head never rests, so there only a card or a held model holds the slides.
    const isTouched = !stage.immersive.peek() && this.#attention.idleSeconds < HOLD_SECONDS;
    return this.#isPaused.peek() || isTouched || isReading() || look.handle !== undefined;
  }

  get #speed(): number {
    const { visit, look, stage } = this.directed;
    const scene = visit.scene.peek();
    const isLed = look.driver || stage.immersive.peek() || scene?.viewTrack;
    return !scene || isLed || this.#isHeld ? 0 : visit.show.peek().autorotate;
  }

  #tick(seconds: number): void {
    const { visit, stage } = this.directed;
    const { slideshow, kiosk } = visit.show.peek();
    const shown = visit.shown.peek();
    if (this.#speed !== 0) stage.wake();
    if (visit.state.peek() === 'loading' || (document.hidden && !stage.immersive.peek())) return;
    if (shown !== this.#run?.shown) this.#run = shown && new SceneRun(shown);
    const run = this.#run;
    const isUnfinished = run?.isUnfinished() ?? false;
    if (visit.state.peek() === 'error') this.#strayedAt ??= performance.now();

    const lastSign = Math.max(this.#attention.lastTouch, this.#strayedAt ?? Number.NEGATIVE_INFINITY);
    const isDeserted = Number.isFinite(lastSign) && performance.now() - lastSign >= 1000 * kiosk;
    const isWatched = isUnfinished && (shown?.source.playback?.playing.peek() ?? true);
    if (kiosk && isDeserted && !isWatched) this.#startOver();
    else if (slideshow && run && !this.#isHeld) {
      run.seconds += seconds;
      if (!isUnfinished && (run.isFilm || run.seconds >= slideshow)) void this.#changeSlide();
    }
  }

  async #changeSlide(): Promise<void> {
    const { visit, stage } = this.directed;
    this.#run = undefined;
    this.#isChangingSlide = true;
    await nextSlide(visit, stage.immersive.peek() ? 'keep' : 'reset');
    this.#isChangingSlide = false;
  }

  #stray(): void {
    this.#strayedAt = performance.now();
  }

  #startOver(): void {
    this.#strayedAt = undefined;
    this.#attention.forget();
    this.#isPaused.value = prefersReducedMotion();
    void this.directed.visit.startOver();
  }
}
