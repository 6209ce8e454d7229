import { signal } from '@preact/signals-core';
import { Quaternion } from 'three';
import { quaternionToView, type Stage, viewToQuaternion } from '../render/stage';
import type { Problem } from '../tour/problem';
import { deviceRotation, followWithSlack, headingOf, turned } from './device-rotation';
import type { Look, ViewDriver } from './look';
import { askForMotion, hasMotionPrompt, silentSensor } from './motion-permission';

/** The view closes most of its gap to the sensor in this time: gently at first, then with no felt lag. */
const EASE_SECONDS = { starting: 0.14, following: 0.035 };
const STARTING_MS = 600;
const SILENCE_MS = 3000;
const SETTLED_RADIANS = 0.0002;

/** `window.orientation` is the older of the two, but it is right on iPads, where the newer is a quarter turn out. */
export const screenAngle = (): number =>
  typeof window.orientation === 'number' ? window.orientation : (screen.orientation?.angle ?? 0);

/** A device with no sensor sends nulls. */
export function rotationOf({ alpha, beta, gamma }: DeviceOrientationEvent): Quaternion | undefined {
  return beta === null || gamma === null ? undefined : deviceRotation(alpha ?? 0, beta, gamma, screenAngle());
}

/** The magic window: the view follows the device. */
export class Motion implements ViewDriver {
  /** A sensor reports, or may once it is allowed to. */
  readonly isOffered = signal(navigator.maxTouchPoints > 0 || hasMotionPrompt());
  readonly isOn = signal(false);

  #running?: AbortController;
  #latest?: Quaternion;
  #steady?: Quaternion;
  #shown = new Quaternion();
  /** Degrees from the sensor's arbitrary zero to the scene's. */
  #offset = 0;
  #startedAt = 0;

  constructor(
    private readonly look: Look,
    private readonly stage: Pick<Stage, 'onFrame' | 'wake'>,
    private readonly report: (problem: Problem) => void,
    private readonly lifetime: AbortSignal,
  ) {
    lifetime.addEventListener('abort', () => this.stop());
  }

  /** A device at rest sends nothing new, so the latest reading is kept for the start. */
  listen(): void {
    addEventListener('deviceorientation', this.#onReading, { signal: this.lifetime });
  }

  /** Call it inside a tap: asking for permission needs one. `isOn` then says whether it was given. */
  async start(): Promise<void> {
    this.listen();
    const problem = await askForMotion();
    if (problem) this.report(problem);
    else this.#follow();
  }

  stop(): void {
    this.#running?.abort();
    this.isOn.value = false;
    if (this.look.driver !== this) return;
    this.look.driver = undefined;
    void this.look.animateTo({ roll: 0 }, 0.25);
  }

  get yaw(): number {
    return quaternionToView(this.#shown).yaw;
  }

  turn(degrees: number): void {
    this.#offset += degrees;
    this.#shown = turned(this.#shown, degrees);
  }

  #follow(): void {
    if (this.isOn.peek()) return;
    this.isOn.value = true;
    this.#running = new AbortController();
    const { signal } = this.#running;
    // Safari starts the sensor only for a listener that is added after permission.
    addEventListener('deviceorientation', () => this.stage.wake(), { signal });
    // The sensor's zero may have moved while the page was hidden.
    const forget = (): void => {
      this.#steady = undefined;
    };
    document.addEventListener('visibilitychange', forget, { signal });
    signal.addEventListener(
      'abort',
      this.stage.onFrame('move', ({ elapsed }) => this.#ease(elapsed)),
    );
    forget();
    if (this.#latest) this.#anchor(this.#latest);
    setTimeout(() => {
      if (signal.aborted || this.look.driver) return;
      this.stop();
      this.report(silentSensor());
    }, SILENCE_MS);
  }

  readonly #onReading = (event: DeviceOrientationEvent): void => {
    const reading = rotationOf(event);
    this.#latest = reading ?? this.#latest;
    this.isOffered.value = this.#latest !== undefined || navigator.maxTouchPoints > 0;
    const isOutranked = this.look.driver !== undefined && this.look.driver !== this;
    if (isOutranked) this.#steady = undefined;
    if (!reading || !this.isOn.peek() || isOutranked) return;
    if (this.#steady) followWithSlack(this.#steady, reading);
    else this.#anchor(reading);
  };

  /** The way the device faces becomes the way the view already does, so nothing jumps. */
  #anchor(reading: Quaternion): void {
    const view = this.look.view.peek();
    this.#steady = reading.clone();
    this.#offset = view.yaw - headingOf(reading);
    this.#startedAt = performance.now();
    viewToQuaternion(view, this.#shown);
    this.look.stop();
    this.look.driver = this;
    this.stage.wake();
  }

  #ease(elapsed: number): void {
    if (!this.#steady || this.look.driver !== this) return;
    const goal = turned(this.#steady, this.#offset);
    if (this.#shown.angleTo(goal) < SETTLED_RADIANS) return;
    const seconds = EASE_SECONDS[performance.now() - this.#startedAt < STARTING_MS ? 'starting' : 'following'];
    this.#shown.slerp(goal, 1 - Math.exp(-elapsed / seconds)).normalize();
    this.look.follow(quaternionToView(this.#shown));
    this.stage.wake();
  }
}
