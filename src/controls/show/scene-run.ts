import type { ShownScene } from '../../visit/shown-scene';

/** How much of its time a scene has had. */
export class SceneRun {
  /** The seconds in which nobody was busy with it. */
  seconds = 0;

  #hasPlayedThrough = false;
  #lastTime = 0;

  constructor(readonly shown: Pick<ShownScene, 'isNarrating' | 'source'>) {}

  /** A film that comes to an end, as a live stream and one that has failed do not. */
  get isFilm(): boolean {
    const { playback } = this.shown.source;
    return playback?.live.peek() === 'no' && !playback.problem.peek();
  }

  /** Its film has not yet been to its end, or its narration is playing. Ask often: a loop tells of no end. */
  isUnfinished(): boolean {
    const video = this.isFilm ? this.shown.source.playback?.video : undefined;
    if (video) {
      const hasComeRound = video.loop && this.#lastTime - video.currentTime > video.duration / 2;
      this.#hasPlayedThrough ||= video.ended || hasComeRound;
      this.#lastTime = video.currentTime;
    }
    return (video !== undefined && !this.#hasPlayedThrough) || this.shown.isNarrating();
  }
}
