import { effect, signal } from '@preact/signals-core';
import {
  clamp,
  type Direction,
  lerp,
  lerpDegrees,
  scaleFov,
  toDegrees,
  type View,
  wrapDegrees,
} from '../geometry/angles';
import { directionAt, focalLength, type Point, viewShowing } from '../geometry/camera';
import { limitView, NO_LIMITS, type ViewLimits } from '../geometry/view-limits';
import type { Stage } from '../render/stage';

/** A sensor or a headset. While one drives the view it owns pitch and roll, and all else can only offset its yaw. */
export interface ViewDriver {
  /** Where it points, if that can be past the edge of a picture at which the view has stopped. */
  readonly yaw?: number;
  turn(degrees: number): void;
}

/** Something held, such as a model, that takes the user's turning and zooming in place of the view. */
export interface Handle {
  /** Degrees, as the view would have turned. */
  turn(by: Direction): void;
  /** Above 1 is closer. */
  zoom(factor: number): void;
}

export const prefersReducedMotion = (): boolean => matchMedia('(prefers-reduced-motion: reduce)').matches;

/** Near a pole, keeping the picture under the finger would spin it; yaw may outrun the finger by this much. */
const MOST_SPIN = 6;

/** Where the viewer looks. Every input changes the view through this. */
export class Look {
  readonly view = signal<View>({ yaw: 0, pitch: 0, roll: 0, fov: 70 });
  /** Counts the user's own moves, so that whatever leads the view knows to let go. */
  readonly userMoves = signal(0);
  driver?: ViewDriver;
  handle?: Handle;

  #limits = NO_LIMITS;
  #glide?: AbortController;
  readonly #stopFitting: () => void;

  constructor(private readonly stage: Stage) {
    this.#stopFitting = effect(() => {
      stage.size.value;
      this.#apply(this.view.peek());
    });
  }

  get limits(): ViewLimits {
    return this.#limits;
  }

  set limits(limits: ViewLimits) {
    this.#limits = limits;
    this.#apply(this.view.peek());
  }

  set(change: Partial<View>): void {
    this.stop();
    this.#move(change);
  }

  /** Resolves on arrival, or when another move takes over. */
  animateTo(change: Partial<View>, seconds = 0.6): Promise<void> {
    const from = this.view.peek();
    const { yaw = from.yaw, pitch = from.pitch, roll = from.roll, fov = from.fov } = change;
    return this.#run(seconds, (time) => {
      const share = time * time * (3 - 2 * time);
      this.#move({
        yaw: lerpDegrees(from.yaw, yaw, share),
        pitch: lerp(from.pitch, pitch, share),
        roll: lerpDegrees(from.roll, roll, share),
        fov: lerp(from.fov, fov, share),
      });
    });
  }

  /** Ends any animation or coasting. */
  stop(): void {
    this.#glide?.abort();
  }

  /** The driver's report of where it points. */
  follow(orientation: Omit<View, 'fov'>): void {
    this.#apply({ ...orientation, fov: this.view.peek().fov });
  }

  /** Carries the picture from one point of the screen to another, magnified by `zoom`. */
  drag(from: Point, to: Point, zoom = 1): void {
    const view = this.view.peek();
    const size = this.stage.size.peek();
    const degreesPerPixel = toDegrees(1 / focalLength(view.fov, size));
    this.#noteUserMove();
    if (this.handle) {
      this.handle.turn({ yaw: (from.x - to.x) * degreesPerPixel, pitch: (to.y - from.y) * degreesPerPixel });
      if (zoom !== 1) this.handle.zoom(zoom);
      return;
    }
    const fov = zoom === 1 ? view.fov : this.#limited({ ...view, fov: scaleFov(view.fov, 1 / zoom) }).fov;
    if (this.driver) {
      this.#move({ yaw: view.yaw + (from.x - to.x) * degreesPerPixel, fov });
      return;
    }
    const next = viewShowing(directionAt(view, size, from), to, { ...view, fov }, size);
    const most = zoom === 1 ? MOST_SPIN * Math.hypot(to.x - from.x, to.y - from.y) * degreesPerPixel : 180;
    this.#move({ ...next, yaw: view.yaw + clamp(wrapDegrees(next.yaw - view.yaw), -most, most) });
  }

  turn(by: Direction): void {
    this.#noteUserMove();
    this.#turn(by);
  }

  /** Above 1 is closer. */
  zoom(factor: number): void {
    this.#noteUserMove();
    if (this.handle) this.handle.zoom(factor);
    else this.#move({ fov: scaleFov(this.view.peek().fov, 1 / factor) });
  }

  /** Goes on turning from this many degrees a second, slowing to a stop. */
  coast(speed: Direction): void {
    if (prefersReducedMotion()) return;
    const seconds = 0.9;
    let covered = 0;
    void this.#run(seconds, (share) => {
      const step = ((1 - (1 - share) ** 4) * seconds) / 4 - covered;
      covered += step;
      this.#turn({ yaw: speed.yaw * step, pitch: speed.pitch * step });
    });
  }

  dispose(): void {
    this.stop();
    this.#stopFitting();
  }

  #run(seconds: number, step: (share: number) => void): Promise<void> {
    this.stop();
    this.#glide = new AbortController();
    return this.stage.animate(prefersReducedMotion() ? 0 : seconds, step, this.#glide.signal);
  }

  #noteUserMove(): void {
    this.stop();
    this.userMoves.value++;
  }

  #turn(by: Direction): void {
    const { yaw, pitch } = this.view.peek();
    if (this.handle) this.handle.turn(by);
    else this.#move({ yaw: yaw + by.yaw, pitch: pitch + by.pitch });
  }

  #move(change: Partial<View>): void {
    const view = this.view.peek();
    const { yaw = view.yaw, pitch = view.pitch, roll = view.roll, fov = view.fov } = change;
    if (![yaw, pitch, roll, fov].every(Number.isFinite)) return;
    const { driver } = this;
    const next = this.#limited(driver ? { ...view, yaw, fov } : { yaw, pitch, roll, fov });
    if (change.yaw !== undefined) driver?.turn(wrapDegrees(next.yaw - (driver.yaw ?? view.yaw)));
    this.#apply(next);
  }

  /** A head cannot be kept from looking past a picture's edge. */
  #limited(view: View): View {
    if (this.stage.immersive.peek()) return { ...view, yaw: wrapDegrees(view.yaw) };
    const { width, height } = this.stage.size.peek();
    return limitView(view, this.#limits, width / height);
  }

  #apply(wanted: View): void {
    const now = this.view.peek();
    const next = this.#limited(wanted);
    if (next.yaw === now.yaw && next.pitch === now.pitch && next.roll === now.roll && next.fov === now.fov) return;
    this.stage.setView(next);
    this.view.value = next;
  }
}
