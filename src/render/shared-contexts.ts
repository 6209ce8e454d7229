import type { ReadonlySignal } from '@preact/signals-core';
import type { Stage } from './stage';

/** Browsers take the oldest context for good at 16, or on Android at 8. One place stays free for making a stage. */
const CONTEXTS = { usual: 7, most: 15 };
/** A stage on screen that has run no frame for this long is at rest. */
const REST_MS = 500;

interface Demand {
  isNearScreen: ReadonlySignal<boolean>;
  /** A picture cannot finish loading without a context. */
  isLoading(): boolean;
  /** Resolves when the picture is back on the GPU. */
  redrawn(): Promise<unknown>;
}

const users = new Set<ContextUser>();
let retry: ReturnType<typeof setTimeout> | undefined;

const holders = (): ContextUser[] => [...users].filter(({ state }) => state === 'holding');

/** Frees a place if there is none, from a stage off screen or, for an urgent need, from one at rest. */
function makeRoom(isUrgent: boolean): boolean {
  const holding = holders();
  if (holding.length < CONTEXTS.usual) return true;
  const [spare] = holding
    .filter((user) => user.canDoWithout && (isUrgent || !user.isNearScreen))
    .sort((a, b) => Number(a.isNearScreen) - Number(b.isNearScreen) || a.lastFrame - b.lastFrame);
  if (spare) spare.giveUp();
  // Loading ends, so it is worth waiting for. Videos on screen may never rest.
  return spare !== undefined || (isUrgent && holding.length < CONTEXTS.most && !holding.some((user) => user.isLoading));
}

function handOut(): void {
  clearTimeout(retry);
  const waiting = [...users].filter((user) => user.state === 'without' && (user.isUrgent || user.isNearScreen));
  for (const user of waiting.sort((a, b) => Number(b.isNearScreen) - Number(a.isNearScreen))) {
    if (makeRoom(user.isUrgent)) void user.takeBack();
    else if (user.isUrgent) retry = setTimeout(handOut, REST_MS / 2);
  }
}

class ContextUser {
  /** A context can be asked back only once the browser has told of its loss. */
  state: 'holding' | 'losing' | 'without' = 'holding';
  lastFrame = performance.now();

  /** The last frame, which stands in for the canvas meanwhile. */
  readonly #still = document.createElement('canvas');
  #stillSince = 0;

  constructor(
    private readonly stage: Stage,
    private readonly demand: Demand,
  ) {}

  get isNearScreen(): boolean {
    return this.demand.isNearScreen.peek();
  }

  get isLoading(): boolean {
    return this.demand.isLoading();
  }

  get isUrgent(): boolean {
    return this.isLoading || (this.isNearScreen && this.lastFrame > this.#stillSince);
  }

  get canDoWithout(): boolean {
    if (this.isLoading || this.stage.isLost || this.stage.immersive.peek()) return false;
    return !this.isNearScreen || performance.now() - this.lastFrame > REST_MS;
  }

  giveUp(): void {
    const { renderer, canvas } = this.stage;
    this.stage.draw();
    Object.assign(this.#still, { width: canvas.width, height: canvas.height });
    this.#still.getContext('2d')?.drawImage(canvas, 0, 0);
    canvas.after(this.#still);
    this.#stillSince = performance.now();
    this.state = 'losing';
    // The browser reads the event's outcome after its last listener.
    const lost = (): void => {
      this.state = 'without';
      handOut();
    };
    canvas.addEventListener('webglcontextlost', () => setTimeout(lost), { once: true });
    renderer.forceContextLoss();
  }

  async takeBack(): Promise<void> {
    const { renderer, canvas } = this.stage;
    this.state = 'holding';
    renderer.forceContextRestore();
    await new Promise((restored) => canvas.addEventListener('webglcontextrestored', restored, { once: true }));
    await this.demand.redrawn();
    if (this.state !== 'holding') return;
    this.#still.remove();
    this.#still.width = 0;
  }
}

/** Has `stage` take turns with the page's other stages at the few WebGL contexts that a browser allows. */
export function shareContext(stage: Stage, demand: Demand, lifetime: AbortSignal): void {
  const user = new ContextUser(stage, demand);
  if (!makeRoom(true)) user.giveUp();
  users.add(user);
  const stops = [
    demand.isNearScreen.subscribe(() => queueMicrotask(handOut)),
    stage.onFrame('follow', () => {
      user.lastFrame = performance.now();
      if (user.state === 'without') handOut();
    }),
  ];
  lifetime.addEventListener('abort', () => {
    for (const stop of stops) stop();
    users.delete(user);
    queueMicrotask(handOut);
  });
}
