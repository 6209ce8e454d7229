import { lerp, lerpDegrees, type Vec3, type View } from './angles';
import { type Placement, scaleVector } from './placement';
import { lerpRotation } from './quaternion';

/** Values sampled in time, as a tour file holds them. */
export interface Track {
  /** Absent: `linear`. `step` holds the key before. */
  interpolation?: 'linear' | 'step';
  /** In any order. Two keys at one time make a jump. Once read, a list is replaced and never changed in place. */
  keys: TrackKey[];
}

/** Values at `t` seconds. Each is interpolated among the keys that have it. */
export interface TrackKey extends Partial<View>, Placement {
  t: number;
}

type Values = Required<Omit<TrackKey, 't'>>;
type Channel = keyof Values;
type Sample<C extends Channel> = { t: number; value: Values[C] };

const lerpVector = (from: Vec3, to: Vec3, share: number): Vec3 => [
  lerp(from[0], to[0], share),
  lerp(from[1], to[1], share),
  lerp(from[2], to[2], share),
];

const BLENDS: { [C in Channel]: (from: Values[C], to: Values[C], share: number) => Values[C] } = {
  yaw: lerpDegrees,
  pitch: lerp,
  roll: lerpDegrees,
  fov: lerp,
  position: lerpVector,
  rotation: lerpRotation,
  scale: (from, to, share) => lerpVector(scaleVector(from), scaleVector(to), share),
  shear: lerpVector,
};

/** The angles at `t` seconds, clamped to the track's ends. One that no key has is left out. */
export function viewAt(track: Track, t: number): Partial<View> {
  return valuesAt(track, t, ['yaw', 'pitch', 'roll', 'fov']);
}

/** As `viewAt`, for the parts of a placement. */
export function placementAt(track: Track, t: number): Placement {
  return valuesAt(track, t, ['position', 'rotation', 'scale', 'shear']);
}

/** How many of `keys`, which are in order, lie at or before `t`. */
export function countUpTo(keys: { t: number }[], t: number): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((keys[middle] as { t: number }).t <= t) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const inOrder = (keys: TrackKey[]): TrackKey[] => keys.toSorted((a, b) => a.t - b.t);

function valuesAt<C extends Channel>(track: Track, t: number, channels: C[]): Partial<Pick<Values, C>> {
  const values: Partial<Pick<Values, C>> = {};
  for (const channel of channels) {
    const samples = samplesOf(track.keys, channel);
    const passed = countUpTo(samples, t);
    const [before, after] = [samples[Math.max(0, passed - 1)], samples[passed]];
    if (!before) continue;
    const holds = !after || passed === 0 || before.t === t || track.interpolation === 'step';
    values[channel] = holds
      ? before.value
      : BLENDS[channel](before.value, after.value, (t - before.t) / (after.t - before.t));
  }
  return values;
}

/** A track that levels a video has a key for each frame, so it is sorted once and not at every reading. */
const sorted = new WeakMap<TrackKey[], Partial<Record<Channel, Sample<Channel>[]>>>();

function samplesOf<C extends Channel>(keys: TrackKey[], channel: C): Sample<C>[] {
  const byChannel = sorted.get(keys) ?? {};
  sorted.set(keys, byChannel);
  byChannel[channel] ??= inOrder(keys).flatMap(({ t, [channel]: value }) => (value === undefined ? [] : { t, value }));
  return byChannel[channel] as Sample<C>[];
}
