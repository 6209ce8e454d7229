import { type Signal, signal } from '@preact/signals-core';
import type { Feed } from './feed';
import type { Playback, TimeRange } from './playback';

/** Seconds. The edge moves a segment at a time, so being live has some slack. */
const LIVE_SLACK = 6;

interface Position extends Pick<Playback, 'size' | 'time' | 'seekable' | 'buffered' | 'live' | 'canSeek' | 'seek'> {
  sample(): void;
}

/** Where the video is and where it can go. The values hold still while the element reloads. */
export function createPosition(video: HTMLVideoElement, feed: Feed, startTime = 0): Position {
  const size = signal({ width: 0, height: 0 });
  const time = signal(startTime);
  const seekable = signal<TimeRange>({ start: 0, end: 0 });
  const buffered = signal<TimeRange[]>([]);
  const canSeek = signal(true);
  const live: Signal<Playback['live']['value']> = signal('no');

  function sample(): void {
    if (video.readyState < video.HAVE_METADATA) return;
    canSeek.value = isSeekable(video);
    if (video.videoWidth > 0) update(size, { width: video.videoWidth, height: video.videoHeight });
    update(buffered, listRanges(video.buffered));
    const window = feed.liveWindow();
    // A recording that was never finalised tells its duration only once it has been read to the end.
    const end = Number.isFinite(video.duration) ? video.duration : (buffered.peek().at(-1)?.end ?? 0);
    update(seekable, window ?? { start: 0, end });
    if (video.readyState >= video.HAVE_CURRENT_DATA || video.seeking) time.value = video.currentTime;
    if (!window) live.value = 'no';
    else live.value = window.end - time.peek() > LIVE_SLACK ? 'behind' : 'at-edge';
  }

  function seek(seconds: number): void {
    if (Number.isNaN(seconds) || !canSeek.peek()) return;
    const { start, end } = seekable.peek();
    video.currentTime = time.value = Math.max(start, Math.min(seconds, end));
    sample();
  }

  return { size, time, seekable, buffered, live, canSeek, seek, sample };
}

/** Makes the element drop its decoded frames, and wait for the one at its present time. */
export function seekInPlace(video: HTMLMediaElement): void {
  const { currentTime } = video;
  video.currentTime = currentTime;
}

export function secondsBuffered(video: HTMLVideoElement): number {
  const now = video.currentTime;
  return (listRanges(video.buffered).find(({ start, end }) => start <= now && now <= end)?.end ?? now) - now;
}

/** False on a server that ignores `Range`, where any seek would go to the beginning. */
export const isSeekable = ({ seekable }: HTMLVideoElement): boolean => seekable.length === 0 || seekable.end(0) > 0;

function listRanges(ranges: TimeRanges): TimeRange[] {
  return Array.from({ length: ranges.length }, (_, index) => ({ start: ranges.start(index), end: ranges.end(index) }));
}

/** Spares subscribers a value that is new only as an object. */
function update<Value>(target: Signal<Value>, value: Value): void {
  if (JSON.stringify(value) !== JSON.stringify(target.peek())) target.value = value;
}
