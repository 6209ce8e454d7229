import { listenToKeys, lookByKeys } from '../input/keys';
import type { Viewer } from './viewer';

function hasGamepad(): boolean {
  try {
    return navigator.getGamepads().some(Boolean);
  } catch {
    // An insecure page has no such method, and a frame may be barred from it.
    return false;
  }
}

/** The keyboard, and a gamepad once there is one. */
export function listenToButtons(viewer: Viewer): void {
  const { host, look, stage, card, lifetime } = viewer;
  const shortcut = ({ key }: KeyboardEvent): boolean => {
    if (key === 'f') viewer.toggleFullScreen();
    else if (key === 'i') void viewer.toggleStatistics();
    else if (key === 'Escape' && card.peek()) card.value = undefined;
    else return false;
    return true;
  };
  lookByKeys(host, look, stage, lifetime);
  listenToKeys(host, shortcut, lifetime);

  const useGamepad = async (): Promise<void> => (await import('./gamepad-control')).controlByGamepad(viewer);
  if (hasGamepad()) void useGamepad();
  else addEventListener('gamepadconnected', useGamepad, { once: true, signal: lifetime });
}
