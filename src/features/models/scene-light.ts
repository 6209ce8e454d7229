import { Lighting } from '../../render/models/lighting';
import type { Panorama } from '../../render/panorama/panorama';
import type { Stage } from '../../render/stage';
import type { FollowedScene } from '../scene-context';

/** Seconds of a video between two takings of its light. */
const RELIGHT_SECONDS = 3;
/** On a GPU that takes seconds over it, lighting again must still leave time to show the video. */
const FRAMES_BETWEEN = 30;

/** What the light depends on, at one moment. */
interface Moment {
  panorama: Panorama;
  revision: number;
  restorations: number;
  frames: number;
  /** Absent for a photo. */
  video?: { time: number; isPaused: boolean };
}

function needsRelighting(lit: Moment, now: Moment): boolean {
  if (now.panorama.pendingTiles > 0) return false;
  if (now.panorama !== lit.panorama || now.restorations !== lit.restorations) return true;
  if (now.revision === lit.revision || !now.video || !lit.video) return false;
  // After a seek the clock is ahead of the picture, so a paused video is lit by each frame that comes.
  if (now.video.isPaused) return true;
  return Math.abs(now.video.time - lit.video.time) >= RELIGHT_SECONDS && now.frames - lit.frames >= FRAMES_BETWEEN;
}

/** Lights the scene's models by its picture, for as long as it is shown. */
export function lightScene(stage: Stage, { panorama, source, clock, lifetime }: FollowedScene): void {
  const lighting = new Lighting(stage);
  let lit: Moment | undefined;
  const stop = stage.onFrame('follow', () => {
    const now: Moment = {
      panorama: panorama.peek(),
      revision: panorama.peek().revision,
      restorations: stage.restorations.peek(),
      frames: stage.work.frames,
      video: source.playback && { time: clock.now(), isPaused: source.playback.video.paused },
    };
    lighting.follow();
    if (stage.isLost || (lit && !needsRelighting(lit, now))) return;
    lighting.takeFrom(now.panorama);
    lit = now;
  });
  lifetime.addEventListener('abort', () => {
    stop();
    lighting.dispose();
  });
}
