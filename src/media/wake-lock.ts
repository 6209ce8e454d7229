let holders = 0;
let lock: Promise<WakeLockSentinel | undefined> | undefined;

/** Keeps the screen on, where the browser allows that, until every holder has called the function that it was given. */
export function keepAwake(): () => void {
  let isHeld = true;
  if (++holders === 1) {
    // Browsers drop the lock whenever the page is hidden.
    document.addEventListener('visibilitychange', acquire);
    acquire();
  }
  return () => {
    if (!isHeld) return;
    isHeld = false;
    if (--holders > 0) return;
    document.removeEventListener('visibilitychange', acquire);
    release();
  };
}

function acquire(): void {
  release();
  if (!document.hidden) lock = navigator.wakeLock?.request('screen').catch(() => undefined);
}

function release(): void {
  void lock?.then((sentinel) => sentinel?.release());
  lock = undefined;
}
