import type { Vec3, View } from './angles';
import { type Matrix, multiply, placementMatrix, scaleVector } from './placement';
import { countUpTo, inOrder, placementAt, type Track, type TrackKey, viewAt } from './track';

/** What a track holds at one time. An angle that no key has is left out. */
export interface TrackSample extends Partial<View> {
  position: Vec3;
  rotation: Vec3;
  scale: Vec3;
  shear: Vec3;
}

/** A track that can be set and read at any time. `JSON.stringify` writes it as a tour file holds it. */
export class TransformTrack {
  interpolation: 'linear' | 'step';
  readonly #keys: TrackKey[];
  /** A copy of the keys for reading, made after the last change. */
  #settled: TrackKey[] | undefined;

  constructor(
    { interpolation = 'linear', keys = [] }: Partial<Track> = {},
    readonly parent?: TransformTrack,
  ) {
    this.interpolation = interpolation;
    this.#keys = inOrder(keys.map(checkedCopy));
  }

  /** The time of the first key, if there is one. */
  get minTime(): number | undefined {
    return this.#keys[0]?.t;
  }

  /** The time of the last key, if there is one. */
  get maxTime(): number | undefined {
    return this.#keys.at(-1)?.t;
  }

  /** Sets these values at `t` seconds, and keeps any others that are there. */
  set(t: number, values: Omit<TrackKey, 't'>): this {
    const key = checkedCopy({ ...values, t });
    const passed = countUpTo(this.#keys, t);
    const before = this.#keys[passed - 1];
    if (before?.t === t) this.#keys[passed - 1] = { ...before, ...key };
    else this.#keys.splice(passed, 0, key);
    this.#settled = undefined;
    return this;
  }

  /** The values at `t` seconds. Outside the keys' range, those of its nearer end. */
  at(t: number): TrackSample {
    this.#settled ??= [...this.#keys];
    const track = { interpolation: this.interpolation, keys: this.#settled };
    const { position = [0, 0, 0], rotation = [0, 0, 0], scale = 1, shear = [0, 0, 0] } = placementAt(track, t);
    return {
      ...viewAt(track, t),
      position: [...position],
      rotation: [...rotation],
      scale: [...scaleVector(scale)],
      shear: [...shear],
    };
  }

  /** From the track's own space to its parent's. */
  matrixAt(t: number): Matrix {
    return placementMatrix(this.at(t));
  }

  /** From the track's own space to the scene's, through every parent. */
  worldMatrixAt(t: number): Matrix {
    return this.parent ? multiply(this.parent.worldMatrixAt(t), this.matrixAt(t)) : this.matrixAt(t);
  }

  toJSON(): Track {
    return { interpolation: this.interpolation, keys: this.#keys.map(checkedCopy) };
  }
}

/** Shares nothing with the caller's key, so that neither can change the other. */
function checkedCopy(key: TrackKey): TrackKey {
  if (!Number.isFinite(key.t)) throw new RangeError(`A key's time must be a number of seconds, not ${key.t}.`);
  const given = Object.entries(key).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    given.map(([name, value]) => [name, Array.isArray(value) ? [...value] : value]),
  ) as TrackKey;
}
