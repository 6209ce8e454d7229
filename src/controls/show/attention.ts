import type { ReadonlySignal } from '@preact/signals-core';
import { angleBetween, toVector, type View } from '../../geometry/angles';
import type { Look } from '../../input/look';
import { watch } from '../../kit/watch';

/** A head or a hand that moves by less than this many degrees may be a headset on a table. */
const TREMOR = 5;

/** Notices a visitor: any press, and any move of the view that is not the show's own or a new scene's. */
export class Attention {
  /** On the clock of `performance.now()`. */
  lastTouch = Number.NEGATIVE_INFINITY;

  #anchor: View;
  #isOwnMove = false;

  constructor(
    host: HTMLElement,
    private readonly look: Pick<Look, 'driver' | 'set' | 'view'>,
    scene: ReadonlySignal<unknown>,
    lifetime: AbortSignal,
  ) {
    this.#anchor = look.view.peek();
    for (const type of ['pointerdown', 'keydown', 'wheel'])
      host.addEventListener(type, () => this.touch(), { signal: lifetime, capture: true, passive: true });
    host.addEventListener('pointermove', ({ buttons }) => buttons && this.touch(), { signal: lifetime, capture: true });

    let lastScene = scene.peek();
    const noteMove = (): void => {
      const view = look.view.peek();
      const isExpected = this.#isOwnMove || scene.peek() !== lastScene;
      lastScene = scene.peek();
      if (!isExpected && look.driver && angleBetween(toVector(view), toVector(this.#anchor)) < TREMOR) return;
      this.#anchor = view;
      if (!isExpected) this.touch();
    };
    watch(() => [look.view.value, scene.value], noteMove, lifetime);
  }

  get idleSeconds(): number {
    return (performance.now() - this.lastTouch) / 1000;
  }

  touch(): void {
    this.lastTouch = performance.now();
  }

  forget(): void {
    this.lastTouch = Number.NEGATIVE_INFINITY;
  }

  /** Moves the view without its counting as a visitor's move. */
  lead(change: Partial<View>): void {
    this.#isOwnMove = true;
    this.look.set(change);
    this.#isOwnMove = false;
  }
}
