import type { ReadonlySignal } from '@preact/signals-core';
import type { Size } from '../../geometry/layout';
import type { Problem } from '../../tour/problem';
import type { SoundSphere } from '../sound/sound-sphere';

/** One of several qualities, audio tracks or caption tracks. */
export interface Choice {
  id: string;
  label: string;
}

export interface Choices {
  /** Includes "Auto" or "Off" where those exist. Fewer than two: there is nothing to choose. */
  readonly options: ReadonlySignal<Choice[]>;
  readonly chosen: ReadonlySignal<string>;
  choose(id: string): void;
}

export const SPEEDS = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2];

export const SKIP_SECONDS = 10;

/** The id of the choice of no captions. */
export const CAPTIONS_OFF = 'off';

/** Seconds. */
export interface TimeRange {
  start: number;
  end: number;
}

interface VideoStatistics {
  rendition: string;
  bufferedSeconds: number;
  droppedFrames: number;
}

export interface AmbisonicSound {
  /** The sound is taken for ambisonic. */
  readonly isOn: ReadonlySignal<boolean>;
  /** Made when it is first needed. */
  readonly sphere: ReadonlySignal<SoundSphere | undefined>;
  /** Corrects the file and the tour, now and whenever this video is opened. */
  setOn(isOn: boolean): void;
}

/** The two tracks of a camera's file, as one frame. */
export interface JoinedFrames {
  readonly canvas: OffscreenCanvas;
  readonly size: Size;
  /** Draws the element's present frame with its twin, and calls `then`. Of calls that pile up, only the last counts. */
  update(then: () => void): void;
}

/** A playing video, as the sphere, the flat controls and the headset's menus see it. */
export interface Playback {
  /** For drawing only: all control goes through the methods here. */
  readonly video: HTMLVideoElement;
  /** What to draw in the element's place, where that has only half of the picture. */
  readonly joined?: JoinedFrames;
  /** The current rendition's pixels. */
  readonly size: ReadonlySignal<Size>;
  /** True while the user wants it to play, stalled or not. */
  readonly playing: ReadonlySignal<boolean>;
  readonly waiting: ReadonlySignal<boolean>;
  /** Changes a few times a second; `video.currentTime` is exact. */
  readonly time: ReadonlySignal<number>;
  readonly seekable: ReadonlySignal<TimeRange>;
  /** False for a large file on a server that ignores `Range`. */
  readonly canSeek: ReadonlySignal<boolean>;
  readonly buffered: ReadonlySignal<TimeRange[]>;
  readonly live: ReadonlySignal<'no' | 'at-edge' | 'behind'>;
  readonly muted: ReadonlySignal<boolean>;
  /** True while there is sound that the browser would not start without a gesture. `setMuted(false)` in one ends it. */
  readonly soundBlocked: ReadonlySignal<boolean>;
  readonly volume: ReadonlySignal<number>;
  readonly speed: ReadonlySignal<number>;
  readonly loop: ReadonlySignal<boolean>;
  readonly quality: Choices;
  readonly audio: Choices;
  readonly ambisonic: AmbisonicSound;
  readonly captions: Choices;
  /** The caption to show now, as plain text, or an empty string. */
  readonly cue: ReadonlySignal<string>;
  /** Set when playback has given up; `retry` goes on from the same place. */
  readonly problem: ReadonlySignal<Problem | undefined>;

  /** Goes muted where the browser refuses sound. */
  play(): void;
  pause(): void;
  /** Plays if the browser, and not the user, stopped it. Call it when a headset session starts, and on each select. */
  resumeIfInterrupted(): void;
  seek(seconds: number): void;
  goLive(): void;
  setMuted(muted: boolean): void;
  setVolume(volume: number): void;
  setSpeed(speed: number): void;
  setLoop(loop: boolean): void;
  retry(): void;
  statistics(): VideoStatistics;
  dispose(): void;
}

export function togglePlay(playback: Playback | undefined): void {
  if (playback?.playing.peek()) playback.pause();
  else playback?.play();
}

export const skip = (playback: Playback | undefined, seconds: number): void =>
  playback?.seek(playback.time.peek() + seconds);
