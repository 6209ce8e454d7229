import Hls, { ErrorTypes, type LevelDetails, type LoaderStats, type LoadPolicy } from 'hls.js';
import workerPath from 'hls.js/dist/hls.worker.js?url';
import { fileName } from '../../tour/paths';
import { protectedByDrm } from '../detect/refusals';
import { type Feed, type FeedContext, lasting, whenAborted } from './feed';
import { audioChoices, captionTracks, qualityChoices } from './hls-choices';
import { hlsFailure } from './hls-failure';
import { createLoader, type Playlist } from './hls-loader';
import type { TimeRange } from './playback';

const { Events } = Hls;

/** hls.js would spend half a minute on one segment. Short rounds let it try other renditions, and then report. */
const RETRY = { maxNumRetry: 2, retryDelayMs: 500, maxRetryDelayMs: 1000 };
const LOAD_POLICY: LoadPolicy = {
  default: { maxTimeToFirstByteMs: 10_000, maxLoadTimeMs: 120_000, timeoutRetry: RETRY, errorRetry: RETRY },
};

// hls.js starts its worker only once a segment has come. By then the script is in the browser's cache.
fetch(workerPath, { priority: 'low' })
  .then((response) => response.blob())
  .catch(() => {});

export const canRunHls = (): boolean => Hls.isSupported();

export function hlsFeed({ video, url, signal, onFailure }: FeedContext, playlist: Playlist): Feed {
  const hls = new Hls({
    // A file of its own: the default is a blob, which a CSP may forbid.
    workerPath,
    loader: createLoader(Hls, playlist),
    autoStartLoad: false,
    backBufferLength: 60,
    renderTextTracksNatively: false,
    fragLoadPolicy: LOAD_POLICY,
    keyLoadPolicy: LOAD_POLICY,
    playlistLoadPolicy: LOAD_POLICY,
  });
  whenAborted(signal, () => hls.destroy());
  let loading: LoaderStats | undefined;
  let isMediaBroken = false;

  hls.on(Events.FRAG_LOADING, (_, { frag, part }) => {
    if (frag.type === 'main') loading = (part ?? frag).stats;
  });
  hls.on(Events.LEVEL_LOADED, (_, { details }) => {
    if (needsDrm(details)) onFailure(lasting(protectedByDrm(fileName(url))));
  });
  hls.on(Events.ERROR, (_, error) => {
    if (!error.fatal) return;
    isMediaBroken = error.type !== ErrorTypes.NETWORK_ERROR;
    onFailure(hlsFailure(error, url, hls.latestLevelDetails?.live ?? false));
  });

  return {
    quality: qualityChoices(hls),
    audio: audioChoices(hls),
    captions: captionTracks(hls),
    load(time = -1): void {
      if (!hls.url) {
        hls.once(Events.MANIFEST_PARSED, () => hls.startLoad(time));
        hls.attachMedia(video);
        hls.loadSource(playlist.url);
        return;
      }
      if (isMediaBroken || video.error) hls.recoverMediaError();
      isMediaBroken = false;
      hls.startLoad(time);
    },
    liveWindow(): TimeRange | undefined {
      const details = hls.latestLevelDetails;
      if (!details?.live) return undefined;
      return { start: details.fragmentStart, end: hls.liveSyncPosition ?? details.edge };
    },
    activity: () => loading?.loaded ?? 0,
  };
}

/** A plain key, as AES-128 has, is in the `identity` format. */
function needsDrm({ encryptedFragments }: LevelDetails): boolean {
  return encryptedFragments.some(({ levelkeys }) => levelkeys && !levelkeys.identity);
}
