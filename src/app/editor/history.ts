import { computed, signal } from '@preact/signals';

const MOST_STEPS = 200;

/** A value with undo and redo. */
export class History<State> {
  readonly #steps = signal<{ past: State[]; now: State; future: State[] }>({
    past: [],
    now: undefined as State,
    future: [],
  });
  readonly now = computed(() => this.#steps.value.now);
  readonly canUndo = computed(() => this.#steps.value.past.length > 0);
  readonly canRedo = computed(() => this.#steps.value.future.length > 0);

  #gesture?: string;

  constructor(now: State) {
    this.#steps.value = { past: [], now, future: [] };
  }

  /** Changes in a row that name one `gesture`, such as a drag or the typing of a title, are undone as one. */
  push(next: State, gesture?: string): void {
    const { past, now } = this.#steps.peek();
    const continues = gesture !== undefined && gesture === this.#gesture;
    this.#gesture = gesture;
    this.#steps.value = { past: continues ? past : [...past.slice(1 - MOST_STEPS), now], now: next, future: [] };
  }

  /** A change that the user did not make, and so would not expect to undo. */
  amend(now: State): void {
    this.#steps.value = { ...this.#steps.peek(), now };
  }

  undo(): void {
    const { past, now, future } = this.#steps.peek();
    this.#gesture = undefined;
    if (past.length > 0)
      this.#steps.value = { past: past.slice(0, -1), now: past.at(-1) as State, future: [now, ...future] };
  }

  redo(): void {
    const { past, now, future } = this.#steps.peek();
    this.#gesture = undefined;
    if (future.length > 0)
      this.#steps.value = { past: [...past, now], now: future[0] as State, future: future.slice(1) };
  }
}
