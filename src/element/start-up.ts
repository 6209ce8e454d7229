import { type ReadonlySignal, signal } from '@preact/signals-core';
import { watch } from '../kit/watch';
import { delay } from '../media/delay';
import type { ViewerState } from '../visit/state';

/** Nothing waits longer for a picture, which may be slow to come, or in a hidden page. */
const PATIENCE_MS = 600;

/**
 * Keeps what can wait out of a new viewer's first picture's way. The GPU compiles shaders to paint each new kind of
 * control, and the browser searches for sensors and gamepads when it is first asked for them.
 */
export class StartUp {
  /** Resolves when the viewer has stopped loading, or is slow to. */
  readonly over: Promise<unknown>;
  readonly hasDrawn = signal(false);

  constructor(state: ReadonlySignal<ViewerState>, lifetime: AbortSignal) {
    const stopped = new Promise((resolve) => watch(() => state.value, resolve, lifetime));
    this.over = Promise.race([stopped, delay(PATIENCE_MS)]);
  }

  /** A video brings controls of a new kind, so it is waited for even when the others are there. */
  async awaitPicture(drawn: () => Promise<void>, isVideo: boolean): Promise<void> {
    if (this.hasDrawn.peek()) return;
    await Promise.race([drawn(), isVideo ? delay(PATIENCE_MS) : this.over]);
    this.hasDrawn.value = true;
  }
}
