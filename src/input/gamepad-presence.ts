function hasGamepad(): boolean {
  try {
    return navigator.getGamepads().some(Boolean);
  } catch {
    // An insecure page has no such method, and a frame may be barred from it.
    return false;
  }
}

/** Calls `start` once there is a gamepad. */
export function whenGamepad(start: () => unknown, signal: AbortSignal): void {
  if (signal.aborted) return;
  if (hasGamepad()) start();
  else addEventListener('gamepadconnected', start, { once: true, signal });
}
