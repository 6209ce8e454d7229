import type { Layout } from '../../geometry/layout';
import { fileName } from '../../tour/paths';
import { needsLooks } from '../detect/decide';
import type { Facts, FileType } from '../detect/facts';
import { protectedByDrm } from '../detect/refusals';
import { withLooks } from '../glance';
import { type Failure, type FeedContext, lasting, whenAborted } from './feed';
import { firstFrame } from './first-frame';
import { withVideoLooks } from './glance-ahead';
import type { Playlist } from './hls-loader';
import { rememberedPosition, videoKey } from './memory';
import { openFeed } from './open-feed';
import type { Playback } from './playback';
import { createPlayer, type PlayerOptions } from './player';
import { returnElement, takeElement } from './video-elements';
import { noPicture, unplayable } from './video-problems';

interface VideoRequest extends PlayerOptions {
  url: string;
  type: FileType;
  /** A stream's first file. */
  playlist?: Playlist;
  /** Reading a frame back is slow, and can wait where this leaves no doubt. */
  layout?: Partial<Layout>;
  /** Cancels the opening. An open video lasts until its `dispose`. */
  signal: AbortSignal;
}

interface OpenVideo {
  playback: Playback;
  facts: Facts;
  /** Where the layout was given: the facts with what its picture tells, read when first asked for. */
  glance?(): Promise<Facts>;
}

/** Resolves, paused, once a frame at the start time can be drawn. With no `startTime`, it goes on where it was left. */
export async function openVideo(request: VideoRequest): Promise<OpenVideo> {
  const { url, type, signal } = request;
  signal.throwIfAborted();
  const video = takeElement();
  const life = new AbortController();
  function dispose(): void {
    if (life.signal.aborted) return;
    life.abort();
    returnElement(video);
  }
  signal.addEventListener('abort', dispose);

  try {
    const onFailure = (failure: Failure): void => player.fail(failure);
    const context: FeedContext = { video, url, signal: life.signal, onFailure };
    const { feed, facts: reading } = await openFeed(context, type, request.playlist);
    const startTime = request.startTime ?? rememberedPosition(videoKey(url));
    const player = createPlayer(context, feed, { ...request, startTime }, dispose);
    const { playback } = player;
    const onEncrypted = (): void => onFailure(lasting(protectedByDrm(fileName(url))));
    video.addEventListener('encrypted', onEncrypted, { signal: life.signal });

    const failure = new Promise<never>((_, reject) => {
      whenAborted(life.signal, () => reject(life.signal.reason));
      whenAborted(
        life.signal,
        playback.problem.subscribe((problem) => problem && reject(problem)),
      );
    });
    await Promise.race([player.soundSettled(), failure]);
    const frame = firstFrame(context);
    if (!life.signal.aborted) feed.load(startTime);
    const [facts] = await Promise.race([Promise.all([reading, frame]), failure]);

    const isGiven = !needsLooks(request.layout ?? {}, { width: video.videoWidth, height: video.videoHeight });
    const seen = facts.halves || isGiven ? facts : await Promise.race([withVideoLooks(facts, context), failure]);
    await Promise.race([player.soundSettled(), failure]);
    player.sample();
    // Given a picture that they cannot decode, browsers play the sound alone.
    if (playback.size.peek().width === 0) throw facts.codec ? unplayable(url, facts) : noPicture(url);
    if (!facts.halves && isGiven) {
      let glanced: Promise<Facts> | undefined;
      return { playback, facts, glance: () => (glanced ??= withLooks(facts, video, playback.size.peek())) };
    }
    if (!facts.halves || facts.halves === 'lens-files') return { playback, facts: seen };
    const { joinTracks } = await import('./join-tracks');
    const joined = await Promise.race([joinTracks(context, facts.halves), failure]);
    return { playback: Object.assign(playback, { joined }), facts: await withLooks(facts, joined.canvas, joined.size) };
  } catch (error) {
    dispose();
    throw signal.aborted ? signal.reason : error;
  } finally {
    signal.removeEventListener('abort', dispose);
  }
}
