import { signal } from '@preact/signals-core';
import type { View } from '../../geometry/angles';
import { type Look, prefersReducedMotion } from '../../input/look';
import { Planet } from '../../render/planet';
import type { Stage } from '../../render/stage';

/** The little planet on a screen, and the way into it and out of it. */
export class LittlePlanet {
  readonly isOn = signal(false);

  #planet?: Planet;
  #share = 0;
  #first: View;
  #rolling?: AbortController;

  /** `contents` gives values that change whenever the surroundings do. */
  constructor(
    private readonly stage: Stage,
    private readonly look: Pick<Look, 'view'>,
    private readonly contents: () => unknown[],
  ) {
    this.#first = look.view.peek();
  }

  /** Puts the ground in the middle, wherever the view points now. */
  centre(): void {
    this.#first = this.look.view.peek();
    this.stage.invalidate();
  }

  async set(isOn: boolean, seconds = 0): Promise<void> {
    this.#rolling?.abort();
    this.#rolling = new AbortController();
    const { signal } = this.#rolling;
    this.isOn.value = isOn;
    if (isOn && !this.#planet) this.#begin();
    if (!this.#planet) return;
    const from = this.#share;
    const roll = (time: number): void => {
      this.#share = from + (Number(isOn) - from) * time * time * (3 - 2 * time);
    };
    if (seconds > 0 && !prefersReducedMotion()) await this.stage.animate(seconds, roll, signal);
    if (signal.aborted) return;
    roll(1);
    if (!isOn) this.#end();
    this.stage.invalidate();
  }

  #begin(): void {
    const planet = new Planet(this.stage);
    let captured: unknown[] = [];
    this.#planet = planet;
    this.centre();
    this.stage.lens.value = {
      outlook: () => planet.outlook(this.look.view.peek()),
      draw: () => {
        const { canvas, restorations } = this.stage;
        const contents = [canvas.width, canvas.height, restorations.peek(), ...this.contents()];
        if (contents.some((value, index) => value !== captured[index])) planet.capture();
        captured = contents;
        planet.draw(this.look.view.peek(), this.#first, this.#share);
      },
    };
  }

  #end(): void {
    this.stage.lens.value = undefined;
    this.#planet?.dispose();
    this.#planet = undefined;
  }
}
