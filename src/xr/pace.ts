/** From the sharpest to the quickest. A browser ignores whichever of the two it lacks. */
const QUALITIES = [
  { foveation: 0, scale: 1 },
  { foveation: 0.5, scale: 0.9 },
  { foveation: 1, scale: 0.8 },
  { foveation: 1, scale: 0.65 },
] as const;

type Quality = (typeof QUALITIES)[number];

/** No headset's display is slower. It stands in where a session does not give its rate. */
const LEAST_RATE = 60;
/** A frame that takes this many of the display's periods has missed one. */
const LATE_PERIODS = 1.25;
/** Frames are judged this many at a time, so that one long pause, as for a new scene, counts for little. */
const BATCH = 90;
const LATE_SHARES = { tooMany: 0.2, few: 0.03 };
/** Smooth batches before a better quality is tried. It doubles with each try, so that the picture does not pump. */
const FIRST_PATIENCE = 8;

/** Trades sharpness for time while frames run late, and takes it back when they do not. */
export class Pace {
  #level = 0;
  #lastTime?: number;
  #batch = { frames: 0, late: 0 };
  #smoothBatches = 0;
  #patience = FIRST_PATIENCE;

  get quality(): Quality {
    return QUALITIES[this.#level] as Quality;
  }

  get isStrained(): boolean {
    return this.#level > 0;
  }

  /** `time` is milliseconds, or nothing for a frame that the system may have slowed on purpose. */
  noteFrame(time: number | undefined, rate: number | undefined): void {
    const interval = time === undefined || this.#lastTime === undefined ? undefined : time - this.#lastTime;
    this.#lastTime = time;
    if (interval === undefined) return;
    if (interval > (LATE_PERIODS * 1000) / (rate || LEAST_RATE)) this.#batch.late++;
    if (++this.#batch.frames < BATCH) return;
    this.#judge(this.#batch.late / BATCH);
    this.#batch = { frames: 0, late: 0 };
  }

  #judge(lateShare: number): void {
    this.#smoothBatches = lateShare <= LATE_SHARES.few ? this.#smoothBatches + 1 : 0;
    if (lateShare > LATE_SHARES.tooMany) this.#level = Math.min(this.#level + 1, QUALITIES.length - 1);
    if (!this.isStrained || this.#smoothBatches < this.#patience) return;
    this.#level--;
    this.#smoothBatches = 0;
    this.#patience *= 2;
  }
}
