import { computed, effect, signal } from '@preact/signals-core';
import type { Direction } from '../geometry/angles';
import { pickTarget, type Target } from '../input/target';
import type { MarkerKind } from '../render/marker-atlas';
import { Markers } from '../render/markers';
import type { Stage } from '../render/stage';
import type { Hotspot } from '../tour/tour';

export interface SceneTarget extends Target {
  /** Absent for a target that is drawn some other way. */
  readonly marker?: MarkerKind;
  readonly hotspot?: Hotspot;
}

/** All that can be selected in the scene, and which of it a pointer or the keyboard is on. */
export class Targets {
  /** `ui=none` hides them all. */
  readonly areHidden = signal(false);
  readonly #added = signal<SceneTarget[]>([]);
  readonly all = computed(() => (this.areHidden.value ? [] : this.#added.value));
  readonly lit = signal<Target | undefined>(undefined);
  /** Counts the times that some target has moved, come or gone. */
  readonly moves = signal(0);

  constructor(stage: Stage, lifetime: AbortSignal) {
    const markers = new Markers(stage);
    const stopDrawing = effect(() => {
      this.moves.value;
      const lit = this.lit.value;
      markers.show(
        this.all.value.flatMap((target) =>
          target.marker && target.isShown
            ? { kind: target.marker, direction: target.direction, isLit: target === lit }
            : [],
        ),
      );
    });
    lifetime.addEventListener('abort', () => {
      stopDrawing();
      markers.dispose();
    });
  }

  /** Gives the function that takes them away again. */
  add(targets: SceneTarget[]): () => void {
    const added = new Set<Target | undefined>(targets);
    this.#added.value = [...this.#added.peek(), ...targets];
    return () => {
      this.#added.value = this.#added.peek().filter((target) => !added.has(target));
      if (added.has(this.lit.peek())) this.lit.value = undefined;
    };
  }

  /** Call it after changing a target's `direction` or `isShown`. */
  noteMove(): void {
    this.moves.value = this.moves.peek() + 1;
    if (this.lit.peek()?.isShown === false) this.lit.value = undefined;
  }

  /** `reach` is how many degrees a point may be missed by. */
  pick(direction: Direction, reach: number): SceneTarget | undefined {
    return pickTarget(this.all.peek(), direction, reach);
  }
}
