import type { Ray } from 'three';
import type { Target } from '../../input/target';
import type { Cell } from '../panels/sheet';

/** What a ray is on. */
export interface Aim {
  cell?: Cell;
  target?: Target;
  /** Metres to a panel that it meets. */
  distance?: number;
}

export interface Surroundings {
  aimOf(ray: Ray): Aim;
  choose(aim: Aim): void;
  /** Moves a dial to where the ray points. `isLast` ends a drag. */
  slide(dial: Cell, ray: Ray, isLast: boolean): void;
}

/**
 * One ray, from whatever casts it, and its presses. The specification orders them `press`, `select`, `release`; an
 * emulator sends `select` first. Either way one press does one thing.
 */
export class Pointer {
  aim: Aim = {};

  #pressed?: Aim;
  #hasSelected = false;
  #drag?: { dial: Cell; ray: Ray };

  /** A ray that starts at the eyes and then follows a hand is truest at the press: that is `aimsAtPress`. */
  constructor(
    private readonly surroundings: Surroundings,
    private readonly aimsAtPress = false,
  ) {}

  move(ray: Ray): void {
    this.aim = this.surroundings.aimOf(ray);
    if (!this.#drag) return;
    this.#drag.ray = ray;
    this.surroundings.slide(this.#drag.dial, ray, false);
  }

  press(ray: Ray): void {
    if (this.#hasSelected) return;
    this.#pressed = this.surroundings.aimOf(ray);
    this.#grab(this.#pressed, ray);
  }

  select(ray: Ray): void {
    this.#hasSelected = true;
    if (this.#drag) {
      this.#drag.ray = ray;
      return;
    }
    const aim = (this.aimsAtPress && this.#pressed) || this.surroundings.aimOf(ray);
    if (!this.#grab(aim, ray)) this.surroundings.choose(aim);
  }

  release(): void {
    if (this.#drag) this.surroundings.slide(this.#drag.dial, this.#drag.ray, true);
    this.#drag = this.#pressed = undefined;
    this.#hasSelected = false;
  }

  #grab({ cell }: Aim, ray: Ray): boolean {
    if (cell?.item.kind === 'dial') this.#drag = { dial: cell, ray };
    return this.#drag !== undefined;
  }
}
