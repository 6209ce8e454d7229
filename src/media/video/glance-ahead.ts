import type { Facts } from '../detect/facts';
import { withLooks } from '../glance';
import type { FeedContext } from './feed';

/** Many videos fade in from black. */
const AHEAD_SECONDS = 2;
/** A slow network is not worth waiting for, over a guess. */
const PATIENCE_MS = 2000;

function seekTo(video: HTMLVideoElement, time: number, signal: AbortSignal): Promise<unknown> {
  video.currentTime = time;
  return new Promise((resolve) => {
    for (const event of ['seeked', 'emptied']) video.addEventListener(event, resolve, { once: true, signal });
    signal.addEventListener('abort', resolve);
  });
}

const isBlank = ({ looks }: Facts): boolean =>
  Boolean(looks && Object.values(looks).every((look) => look === undefined));

/** Chromium keeps each frame that is read back until memory runs short, so a kiosk must not read one on every round. */
const glanced = new Map<string, Facts>();

/** The facts with a glance at the video, which is taken once for each file. */
export async function withVideoLooks(
  facts: Facts,
  { video, url, signal }: Omit<FeedContext, 'onFailure'>,
): Promise<Facts> {
  const key = `${url} ${(video.videoWidth / video.videoHeight).toFixed(2)} ${Math.round(video.duration)}`;
  const seen = glanced.get(key) ?? (await glanceAhead(facts, video, signal));
  if (seen.looks && !isBlank(seen)) glanced.set(key, seen);
  return seen;
}

/** The facts with a glance at the present frame, or at a later one if that is blank. The video ends where it was. */
async function glanceAhead(facts: Facts, video: HTMLVideoElement, signal: AbortSignal): Promise<Facts> {
  const size = { width: video.videoWidth, height: video.videoHeight };
  const first = await withLooks(facts, video, size);
  const { currentTime, duration, seekable, readyState } = video;
  const later = currentTime + Math.min(AHEAD_SECONDS, (duration - currentTime) / 3);
  const canGo = Number.isFinite(duration) && seekable.length > 0 && seekable.end(0) > later;
  if (!isBlank(first) || !canGo || readyState < video.HAVE_CURRENT_DATA) return first;
  await seekTo(video, later, AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MS)]));
  signal.throwIfAborted();
  const second = video.seeking ? first : await withLooks(facts, video, size);
  await seekTo(video, currentTime, signal);
  return second;
}
