import { batch, computed, type Signal, signal } from '@preact/signals-core';
import type { Download } from '../media/download';
import type { Playback } from '../media/video/playback';
import { asProblem, LastingProblem, type Problem } from '../tour/problem';
import type { ViewerState } from './state';

/** One request at a time, the latest winning: how far it has come, how it ended, and how to try it again. */
export class Requests {
  readonly state = signal<ViewerState>('loading');
  /** What is on its way, until it is on screen. */
  readonly loading = signal<{ title: string; downloads: Download[] } | undefined>(undefined);
  /** The share of it that has come, where that is known. */
  readonly progress = computed(() => {
    const shares = this.loading.value?.downloads.map(({ progress }) => progress.value ?? 0) ?? [];
    return shares.reduce((sum, share) => sum + share, 0) / shares.length || undefined;
  });
  readonly canRetry = computed(() => this.state.value === 'error' && !(this.problem.value instanceof LastingProblem));
  retry = (): Promise<void> => Promise.resolve();

  #latest = new AbortController();

  constructor(private readonly problem: Signal<Problem | undefined>) {}

  /** Never rejects: a failure becomes the `problem`, and an overtaken request just ends. `after` follows a success. */
  async run(
    title: string,
    work: (signal: AbortSignal) => Promise<void>,
    after: (signal: AbortSignal) => void,
  ): Promise<void> {
    this.#latest.abort();
    this.#latest = new AbortController();
    const { signal } = this.#latest;
    this.retry = () => this.run(title, work, after);
    this.#set('loading', undefined, { title, downloads: [] });
    const problem = await work(signal).then(
      () => undefined,
      (error: unknown) => asProblem(error, title),
    );
    if (signal.aborted) return;
    this.#set(problem ? 'error' : 'ready', problem ?? this.problem.peek());
    if (!problem) after(signal);
  }

  cancel(): void {
    this.#latest.abort();
    this.#set('loading', undefined);
  }

  /** A video that stops is a fault of the scene on screen, unless another is on its way. */
  follow(playback: Playback, lifetime: AbortSignal): void {
    let told: Problem | undefined;
    const stop = playback.problem.subscribe((problem) => {
      if (problem && !this.loading.peek()) {
        this.retry = async () => playback.retry();
        this.#set('error', problem);
      } else if (!problem && told && this.problem.peek() === told) this.dismissProblem(true);
      told = problem;
    });
    lifetime.addEventListener('abort', stop);
  }

  /** With `hasScene`, there is something to go on with. */
  dismissProblem(hasScene: boolean): void {
    const state = this.state.peek();
    this.#set(state === 'error' && hasScene ? 'ready' : state, undefined, this.loading.peek());
  }

  #set(state: ViewerState, problem: Problem | undefined, loading?: Requests['loading']['value']): void {
    batch(() => {
      this.state.value = state;
      this.problem.value = problem;
      this.loading.value = loading;
    });
  }
}
