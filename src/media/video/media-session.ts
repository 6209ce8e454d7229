import { effect } from '@preact/signals-core';
import { type Playback, SKIP_SECONDS } from './playback';

/** The page has one session. It goes to the video that started last. */
let releaseCurrent: (() => void) | undefined;

/** Gives the lock screen, headphones and media keys to `playback`, until the function that it returns is called. */
export function claimMediaSession(playback: Playback, title: string): () => void {
  const session = navigator.mediaSession as MediaSession | undefined;
  if (!session) return () => {};
  releaseCurrent?.();

  const skip = (seconds: number): void => playback.seek(playback.time.value + seconds);
  const handlers: [MediaSessionAction, MediaSessionActionHandler][] = [
    ['play', () => playback.play()],
    ['pause', () => playback.pause()],
    ['stop', () => playback.pause()],
    ['seekbackward', ({ seekOffset }) => skip(-(seekOffset ?? SKIP_SECONDS))],
    ['seekforward', ({ seekOffset }) => skip(seekOffset ?? SKIP_SECONDS)],
    ['seekto', ({ seekTime }) => playback.seek(seekTime ?? Number.NaN)],
  ];
  for (const [action, handler] of handlers) setHandler(session, action, handler);
  session.metadata = new MediaMetadata({ title });

  const stop = effect(() => {
    session.playbackState = playback.playing.value ? 'playing' : 'paused';
    const duration = playback.seekable.value.end;
    const position = Math.min(playback.time.value, duration);
    const isLive = playback.live.value !== 'no';
    session.setPositionState?.(isLive ? undefined : { duration, position, playbackRate: playback.speed.value });
  });

  function release(): void {
    if (releaseCurrent !== release || !session) return;
    releaseCurrent = undefined;
    stop();
    for (const [action] of handlers) setHandler(session, action, null);
    session.metadata = null;
    session.playbackState = 'none';
    session.setPositionState?.();
  }
  releaseCurrent = release;
  return release;
}

function setHandler(
  session: MediaSession,
  action: MediaSessionAction,
  handler: MediaSessionActionHandler | null,
): void {
  try {
    session.setActionHandler(action, handler);
  } catch {
    // Browsers throw for an action that they do not know.
  }
}
