import { signal } from '@preact/signals-core';
import { fileName } from '../../tour/paths';
import { asProblem, type Problem } from '../../tour/problem';
import type { Failure } from './feed';
import { stalled } from './video-problems';
import type { Vitals } from './vitals';

const RETRY_DELAYS_MS = [1000, 3000];
/** A still picture is worth a word after this long. */
const WAITING_MS = 500;
/** A still picture, and no bytes, for this long is a failure that nothing reported. */
const STALL_MS = 15_000;
/** This much play with no failure earns the retries back. */
const HEALTHY_MS = 10_000;

/** Retries a bounded number of times, and makes sure that a frozen picture ends in `waiting` or `problem`. */
export class Recovery {
  readonly waiting = signal(false);
  readonly problem = signal<Problem | undefined>(undefined);

  private state: 'loading' | 'retry-due' | 'draining' | 'given-up' = 'loading';
  private retries = 0;
  private retryInMs = 0;
  private stuckMs = 0;
  private silentMs = 0;
  private healthyMs = 0;
  private activity = 0;

  constructor(
    private readonly url: string,
    private readonly reload: () => void,
    private readonly hasBufferToPlay: () => boolean,
  ) {}

  fail(failure: Failure): void {
    if (this.state !== 'loading') return;
    this.healthyMs = 0;
    const delay = failure.mayPass ? RETRY_DELAYS_MS[this.retries++] : undefined;
    if (delay !== undefined) {
      this.state = 'retry-due';
      this.retryInMs = delay;
    } else if (this.stuckMs < WAITING_MS && this.hasBufferToPlay()) {
      // What has arrived is played first, and by then the fault may be gone.
      this.state = 'draining';
    } else {
      void this.giveUp(failure);
    }
  }

  retry(): void {
    this.retries = this.stuckMs = 0;
    this.problem.value = undefined;
    this.loadAgain();
  }

  /** Time passes only here, so a device that slept has not stalled. */
  tick(elapsedMs: number, { isStuck, isMoving, activity }: Vitals): void {
    if (this.state === 'given-up') return;
    this.stuckMs = isStuck ? this.stuckMs + elapsedMs : 0;
    this.silentMs = isStuck && activity === this.activity ? this.silentMs + elapsedMs : 0;
    this.activity = activity;
    this.waiting.value = this.stuckMs >= WAITING_MS;

    if (this.state === 'retry-due') {
      this.retryInMs -= elapsedMs;
      if (this.retryInMs <= 0) this.loadAgain();
    } else if (this.state === 'draining') {
      if (this.stuckMs >= WAITING_MS) this.loadAgain();
    } else if (this.silentMs >= STALL_MS) {
      // So long a wait counts for all retries but the last.
      this.retries = Math.max(this.retries, RETRY_DELAYS_MS.length - 1);
      this.fail({ mayPass: true, explain: () => stalled(this.url) });
    } else if (isMoving) {
      this.healthyMs += elapsedMs;
      if (this.healthyMs >= HEALTHY_MS) this.retries = 0;
    }
  }

  private loadAgain(): void {
    this.state = 'loading';
    this.silentMs = 0;
    this.reload();
  }

  private async giveUp(failure: Failure): Promise<void> {
    this.state = 'given-up';
    let problem: Problem;
    try {
      problem = await failure.explain();
    } catch (error) {
      problem = asProblem(error, fileName(this.url));
    }
    if (this.state !== 'given-up') return;
    this.waiting.value = false;
    this.problem.value = problem;
  }
}
