import { type FeedContext, whenAborted } from './feed';

/** How long an element may sit on its metadata before it is taken to be waiting for `play`. */
const PATIENCE_MS = 1500;

/** Resolves once the element has the frame at its start time, or the browser will give none until a tap. */
export function firstFrame({ video, signal }: FeedContext): Promise<void> {
  return new Promise((resolve) => {
    const waiting = new AbortController();
    const on = (event: string, listener: () => void): void =>
      video.addEventListener(event, listener, { signal: waiting.signal });
    whenAborted(signal, () => waiting.abort());

    function finish(): void {
      if (waiting.signal.aborted) return;
      waiting.abort();
      video.pause();
      resolve();
    }

    // iOS loads no frame of a video that has never been played.
    function nudge(): void {
      video.muted = true;
      video.play().catch((error: Error) => error.name === 'NotAllowedError' && finish());
    }

    for (const event of ['loadeddata', 'canplay', 'seeked', 'timeupdate']) {
      on(event, () => video.readyState >= video.HAVE_CURRENT_DATA && !video.seeking && finish());
    }
    on('loadedmetadata', () => {
      const timer = setTimeout(nudge, PATIENCE_MS);
      whenAborted(waiting.signal, () => clearTimeout(timer));
    });
  });
}
