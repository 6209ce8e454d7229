import { signal as state } from '@preact/signals-core';
import { fileName } from '../../tour/paths';
import { asProblem, type Problem } from '../../tour/problem';
import { fetchFile, requireLocalFile } from '../fetch-file';
import { isLocal } from '../local-files';
import { type CaptionTrack, type Feed, type FeedContext, NO_CHOICES, trackLabel, whenAborted } from './feed';
import type { Choice, Choices, TimeRange } from './playback';
import { damaged, stalled, undecodable, unreadable } from './video-problems';

/** Only Safari lists a file's audio tracks. */
type AudioTracks = EventTarget & Iterable<{ label: string; language: string; enabled: boolean }>;

/** Leaves loading to the browser: an MP4 or WebM file, or HLS where hls.js cannot run. */
export function fileFeed(context: FeedContext, mime: string, codec: () => Promise<string | undefined>): Feed {
  const { video, url, signal, onFailure } = context;
  const source = isLocal(url) ? localSource(url, mime, signal) : url;
  let activity = 0;
  let hasPlayed = false;

  // An element's error tells little, so the file is asked whether it is still there.
  async function explain(code: number | undefined): Promise<Problem> {
    const problem = await probe(url, signal);
    if (problem) return problem;
    if (code === MediaError.MEDIA_ERR_NETWORK) return isLocal(url) ? damaged(url) : stalled(url);
    return hasPlayed ? damaged(url) : undecodable(url, await codec());
  }

  function onError(): void {
    const code = video.error?.code;
    onFailure({ mayPass: hasPlayed || code === MediaError.MEDIA_ERR_NETWORK, explain: () => explain(code) });
  }

  video.addEventListener('error', onError, { signal });
  video.addEventListener('progress', () => activity++, { signal });
  video.addEventListener('loadeddata', () => (hasPlayed = true), { signal });

  return {
    quality: NO_CHOICES,
    audio: audioChoices(context),
    captions: embeddedCaptions(context),
    load(time): void {
      video.src = source;
      if (time) video.currentTime = time;
    },
    liveWindow(): TimeRange | undefined {
      const { duration, seekable } = video;
      // A recording that was never finalised has no duration either, but has no end to what can be sought.
      if (duration !== Infinity || seekable.length === 0 || !/mpegurl/i.test(mime)) return undefined;
      return { start: seekable.start(0), end: seekable.end(seekable.length - 1) };
    },
    activity: () => activity,
  };
}

/** The browser reads an object URL from the disk piece by piece. Safari goes by its type rather than by its bytes. */
function localSource(url: string, mime: string, signal: AbortSignal): string {
  const blob = requireLocalFile(url);
  const source = URL.createObjectURL(blob.slice(0, blob.size, mime));
  whenAborted(signal, () => URL.revokeObjectURL(source));
  return source;
}

async function probe(url: string, signal: AbortSignal): Promise<Problem | undefined> {
  try {
    if (isLocal(url)) await requireLocalFile(url).slice(0, 1).arrayBuffer();
    else await (await fetchFile(url, { headers: { Range: 'bytes=0-0' }, cache: 'no-store', signal })).body?.cancel();
    return undefined;
  } catch (error) {
    return isLocal(url) ? unreadable(url) : asProblem(error, fileName(url));
  }
}

function audioChoices({ video, signal }: FeedContext): Choices {
  const tracks = (video as { audioTracks?: AudioTracks }).audioTracks;
  if (!tracks) return NO_CHOICES;
  const options = state<Choice[]>([]);
  const chosen = state('');
  const read = (): void => {
    options.value = [...tracks].map(({ label, language }, index) => ({
      id: String(index),
      label: trackLabel(label, language, `Track ${index + 1}`),
    }));
    chosen.value = String([...tracks].findIndex(({ enabled }) => enabled));
  };
  for (const event of ['addtrack', 'removetrack', 'change']) tracks.addEventListener(event, read, { signal });
  return {
    options,
    chosen,
    choose(id): void {
      for (const [index, track] of [...tracks].entries()) track.enabled = String(index) === id;
    },
  };
}

function embeddedCaptions({ video, signal }: FeedContext): Feed['captions'] {
  const captions = state<CaptionTrack[]>([]);
  const read = (): void => {
    const fromFiles = [...video.querySelectorAll('track')].map(({ track }) => track);
    captions.value = [...video.textTracks]
      .filter((track) => /^(subtitles|captions)$/.test(track.kind) && !fromFiles.includes(track))
      .map((track, index) => ({
        id: `embedded-${index}`,
        label: trackLabel(track.label, track.language, `Captions ${index + 1}`),
        language: track.language,
        setActive(active): void {
          track.mode = active ? 'hidden' : 'disabled';
        },
        cues: () => track.cues ?? [],
      }));
  };
  for (const event of ['addtrack', 'removetrack']) video.textTracks.addEventListener(event, read, { signal });
  return captions;
}
