import { CustomSource, Input, type InputVideoTrack, MP4, QTFF, type VideoSample, VideoSampleSink } from 'mediabunny';
import type { ByteSource } from '../detect/facts';
import { whenAborted } from './feed';

/** Times that differ by less than this many seconds are one: containers and elements round them differently. */
const ROUNDING = 0.002;
/** Seconds past which it is quicker to start again at a key frame than to decode all that lies between. */
const FURTHEST_STEP = 1.5;

/** Gives the frame that shows at a time. It stays valid until the next call, which must wait for this one. */
type FrameAt = (seconds: number) => Promise<VideoSample>;

/** It takes a decoder only once it is asked for a frame. */
function framesOf(track: InputVideoTrack, signal: AbortSignal): FrameAt {
  const sink = new VideoSampleSink(track);
  let samples: AsyncGenerator<VideoSample, void> | undefined;
  let current: VideoSample | undefined;
  async function stop(): Promise<void> {
    current?.close();
    current = undefined;
    await samples?.return();
  }
  whenAborted(signal, () => void stop().catch(() => {}));

  return async (seconds) => {
    const time = seconds + ROUNDING;
    if (!samples || !current || time < current.timestamp || time > current.timestamp + FURTHEST_STEP) {
      await stop();
      samples = sink.samples(time);
    }
    while (!current || current.timestamp + current.duration <= time) {
      const { value } = await samples.next().catch((error: unknown) => stop().then(() => Promise.reject(error)));
      if (!value) break;
      current?.close();
      current = value;
    }
    if (signal.aborted) await stop();
    if (!current) throw new Error('the track has no frame');
    return current;
  };
}

/** A file's first two video tracks, through WebCodecs. Nothing if the browser cannot decode them. */
export async function decodeTracks(file: ByteSource, signal: AbortSignal): Promise<[FrameAt, FrameAt] | undefined> {
  const source = new CustomSource({
    getSize: () => file.size,
    read: (start, end) => file.read(start, end - start),
    prefetchProfile: 'network',
    // What is read ahead in vain is asked for again, and then fails aloud.
    handleUnhandledError: () => {},
  });
  const input = new Input({ source, formats: [MP4, QTFF] });
  whenAborted(signal, () => input.dispose());
  const [first, second] = await input.getVideoTracks();
  return first && second && (await second.canDecode())
    ? [framesOf(first, signal), framesOf(second, signal)]
    : undefined;
}
