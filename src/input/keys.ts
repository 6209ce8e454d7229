import type { Stage } from '../render/stage';
import type { Look } from './look';
import { isInScrollingPage } from './page-scrolling';

/** Gives true if it has used the key. */
export type KeyHandler = (event: KeyboardEvent) => boolean;

/** Fields and dialogs keep their keys; sliders and buttons keep only those that work them. */
function belongsToControl(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  if (!(target instanceof HTMLElement)) return false;
  if (target.isContentEditable || target.closest('input:not([type=range]), select, textarea, dialog, [role=dialog]'))
    return true;
  if (target.matches('[type=range], [role=slider]')) return /^(Arrow|Page|Home|End)/.test(event.key);
  return (event.key === ' ' || event.key === 'Enter') && target.matches('button, a, summary');
}

/** Keys pressed inside `host`, or with nothing focused on a page that has no other use for them. */
export function listenToKeys(host: HTMLElement, handler: KeyHandler, signal: AbortSignal): void {
  const offer = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event)) return;
    if (handler(event)) event.preventDefault();
  };
  const offerUnclaimed = (event: KeyboardEvent): void => {
    if (event.target === document.body && host.clientHeight > 0 && !isInScrollingPage(host)) offer(event);
  };
  host.addEventListener('keydown', offer, { signal });
  document.addEventListener('keydown', offerUnclaimed, { signal });
}

type Effect = [yaw: number, pitch: number, zoom: number];

const LOOK_KEYS: Record<string, Effect> = {
  ArrowLeft: [-1, 0, 0],
  ArrowRight: [1, 0, 0],
  ArrowUp: [0, 1, 0],
  ArrowDown: [0, -1, 0],
  '+': [0, 0, 1],
  '=': [0, 0, 1],
  '-': [0, 0, -1],
  _: [0, 0, -1],
};

/** The shortest press counts as this long, so that it always shows. */
const LEAST_SECONDS = 0.05;

/** Arrows turn, by about a view a second, and + and - zoom, for as long as they are held. */
export function lookByKeys(
  host: HTMLElement,
  look: Pick<Look, 'turn' | 'view' | 'zoom'>,
  stage: Pick<Stage, 'onFrame' | 'wake'>,
  signal: AbortSignal,
): void {
  const held = new Map<string, Effect>();

  function apply([yaw, pitch, zoom]: Effect, seconds: number): void {
    const degrees = look.view.peek().fov * seconds;
    if (zoom) look.zoom(Math.exp(1.5 * zoom * seconds));
    else look.turn({ yaw: yaw * degrees, pitch: pitch * degrees });
    stage.wake();
  }

  function press({ key, code }: KeyboardEvent): boolean {
    const effect = LOOK_KEYS[key];
    if (!effect) return false;
    if (!held.has(code)) apply(effect, LEAST_SECONDS);
    held.set(code, effect);
    return true;
  }

  listenToKeys(host, press, signal);
  // On a Mac, a key that comes up while Command is down sends nothing.
  const release = ({ key, code }: KeyboardEvent): unknown => (key === 'Meta' ? held.clear() : held.delete(code));
  addEventListener('keyup', release, { signal, capture: true });
  addEventListener('blur', () => held.clear(), { signal });
  const stop = stage.onFrame('move', ({ elapsed }) => {
    for (const effect of held.values()) apply(effect, elapsed);
  });
  signal.addEventListener('abort', stop);
}
