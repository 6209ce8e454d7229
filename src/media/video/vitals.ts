import type { Feed } from './feed';
import { secondsBuffered, seekInPlace } from './position';

/** How far the clock may run with no data and no new frame. */
const OVERRUN_SECONDS = 0.5;

export interface Vitals {
  /** It should be showing a new frame, and is not. */
  isStuck: boolean;
  isMoving: boolean;
  /** See `Feed.activity`. */
  activity: number;
}

/** Gives a function that tells how the element has fared since it was last called. */
export function watchVitals(video: HTMLVideoElement, feed: Feed): (wantsToPlay: boolean) => Vitals {
  let lastTime = 0;
  let lastFed = { frames: 0, time: 0 };

  // When the page is not painted, as in a headset, Chromium runs a silent video's clock on past the end of its data.
  function stopOverrun(): void {
    const [frames, time] = [video.getVideoPlaybackQuality().totalVideoFrames, video.currentTime];
    if (frames !== lastFed.frames || video.seeking || video.paused || secondsBuffered(video) > 0) {
      lastFed = { frames, time };
    } else if (time - lastFed.time > OVERRUN_SECONDS) {
      seekInPlace(video);
    }
  }

  return (wantsToPlay) => {
    stopOverrun();
    const isMoving = !video.seeking && video.currentTime !== lastTime;
    lastTime = video.currentTime;
    // Browsers put off loading in a tab that has not been shown.
    const isPutOff = document.hidden && video.readyState === video.HAVE_NOTHING;
    const lacksFrame = video.seeking || video.readyState < video.HAVE_CURRENT_DATA;
    return { isStuck: !isPutOff && (wantsToPlay ? !isMoving : lacksFrame), isMoving, activity: feed.activity() };
  };
}
