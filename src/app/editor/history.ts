import { batch, computed, signal } from '@preact/signals';

const MOST_STEPS = 200;

/** Where the user is at work. Undo and redo go back there, so that no change is made out of sight. */
interface Whereabouts {
  get(): string | undefined;
  set(place: string): void;
}

interface Step<State> {
  state: State;
  place?: string;
}

/** A value with undo and redo. */
export class History<State> {
  readonly #steps = signal<{ past: Step<State>[]; now: State; future: Step<State>[] }>({
    past: [],
    now: undefined as State,
    future: [],
  });
  readonly now = computed(() => this.#steps.value.now);
  readonly canUndo = computed(() => this.#steps.value.past.length > 0);
  readonly canRedo = computed(() => this.#steps.value.future.length > 0);

  #gesture?: string;

  constructor(
    now: State,
    private readonly whereabouts: Whereabouts,
  ) {
    this.#steps.value = { past: [], now, future: [] };
  }

  /** Changes in a row that name one `gesture`, such as a drag or the typing of a title, are undone as one. */
  push(next: State, gesture?: string): void {
    const { past, now } = this.#steps.peek();
    const continues = gesture !== undefined && gesture === this.#gesture;
    const step = { state: now, place: this.whereabouts.get() };
    this.#gesture = gesture;
    this.#steps.value = { past: continues ? past : [...past.slice(1 - MOST_STEPS), step], now: next, future: [] };
  }

  /** A change that the user did not make, and so would not expect to undo. */
  amend(now: State): void {
    this.#steps.value = { ...this.#steps.peek(), now };
  }

  undo(): void {
    const { past, now, future } = this.#steps.peek();
    const step = past.at(-1);
    if (step) this.#take(step, past.slice(0, -1), [{ ...step, state: now }, ...future]);
  }

  redo(): void {
    const { past, now, future } = this.#steps.peek();
    const [step, ...later] = future;
    if (step) this.#take(step, [...past, { ...step, state: now }], later);
  }

  #take({ state, place }: Step<State>, past: Step<State>[], future: Step<State>[]): void {
    this.#gesture = undefined;
    batch(() => {
      if (place !== undefined) this.whereabouts.set(place);
      this.#steps.value = { past, now: state, future };
    });
  }
}
