import fc from 'fast-check';
import { Euler, MathUtils, Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { placementAt, viewAt } from '../../src/geometry/track';
import { TransformTrack } from '../../src/geometry/transform-track';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 8, numRuns: 200 });
const within = (least, most) => fc.integer({ min: least * 100, max: most * 100 }).map((value) => value / 100);
const vector = (least, most) => fc.tuple(within(least, most), within(least, most), within(least, most));
const time = within(-50, 50);
const share = within(0, 1);
const angle = fc.oneof(within(-400, 400), fc.constantFrom(-180, -90, 0, 90, 180));
const rotation = fc.tuple(angle, angle, angle);
const placement = fc.record({ position: vector(-9, 9), rotation, scale: vector(0.1, 5), shear: vector(-2, 2) });
const samples = fc.uniqueArray(fc.tuple(time, placement), { minLength: 1, selector: ([t]) => t });
const interpolation = fc.constantFrom('linear', 'step');

const trackOf = (list, options) =>
  list.reduce((track, [t, values]) => track.set(t, values), new TransformTrack(options));
const quaternionOf = (degrees) => new Quaternion().setFromEuler(new Euler(...degrees.map(MathUtils.degToRad), 'ZYX'));

function matrixOf({ position, rotation, scale, shear: [xByY, xByZ, yByZ] }) {
  return new Matrix4()
    .compose(new Vector3(...position), quaternionOf(rotation), new Vector3(1, 1, 1))
    .multiply(new Matrix4(1, xByY, xByZ, 0, 0, 1, yByZ, 0, 0, 0, 1, 0, 0, 0, 0, 1))
    .scale(new Vector3(...scale));
}

const closeTo = (numbers) => numbers.map((value) => expect.closeTo(value, 6));

describe('a track that is set and read', () => {
  test('gives back each sample, in whatever order they were set', () => {
    holds(samples, interpolation, (list, interpolation) => {
      const track = trackOf(list, { interpolation });
      for (const [t, values] of list) expect(track.at(t)).toEqual(values);
    });
  });

  test('widens its range with each sample, and clamps outside it', () => {
    holds(samples, interpolation, within(0, 99), (list, interpolation, beyond) => {
      const track = new TransformTrack({ interpolation });
      for (const [index, [t, values]] of list.entries()) {
        const times = list.slice(0, index + 1).map(([each]) => each);
        track.set(t, values);
        expect([track.minTime, track.maxTime]).toEqual([Math.min(...times), Math.max(...times)]);
        expect(track.at(track.minTime - beyond)).toEqual(track.at(track.minTime));
        expect(track.at(track.maxTime + beyond)).toEqual(track.at(track.maxTime));
      }
    });
  });

  test('holds the sample before when it steps', () => {
    holds(samples, time, (list, t) => {
      const ordered = list.toSorted(([a], [b]) => a - b);
      const [, expected] = ordered.findLast(([each]) => each <= t) ?? ordered[0];
      expect(trackOf(list, { interpolation: 'step' }).at(t)).toEqual(expected);
    });
  });

  test('moves, scales and shears in a straight line, and rotates by the shortest arc', () => {
    holds(placement, placement, share, (from, to, part) => {
      const between = new TransformTrack()
        .set(2, from)
        .set(6, to)
        .at(2 + 4 * part);
      for (const name of ['position', 'scale', 'shear']) {
        expect(between[name]).toEqual(closeTo(from[name].map((start, i) => start + (to[name][i] - start) * part)));
      }
      const [first, now, last] = [from, between, to].map((values) => quaternionOf(values.rotation));
      expect(first.angleTo(now)).toBeCloseTo(first.angleTo(last) * part, 5);
      expect(now.angleTo(last)).toBeCloseTo(first.angleTo(last) * (1 - part), 5);
    });
  });

  test('composes the matrices that three does, alone and under a parent', () => {
    holds(placement, placement, (outer, inner) => {
      const child = new TransformTrack({}, new TransformTrack().set(0, outer)).set(0, inner);
      expect(child.matrixAt(0)).toEqual(closeTo(matrixOf(inner).elements));
      expect(child.worldMatrixAt(0)).toEqual(closeTo(matrixOf(outer).multiply(matrixOf(inner)).elements));
    });
  });

  test('reads the same after a trip through JSON', () => {
    holds(samples, interpolation, time, (list, interpolation, t) => {
      const track = trackOf(list, { interpolation });
      expect(new TransformTrack(JSON.parse(JSON.stringify(track))).at(t)).toEqual(track.at(t));
    });
  });

  test('stands still at the origin while it is empty', () => {
    const track = new TransformTrack();
    expect([track.minTime, track.maxTime]).toEqual([undefined, undefined]);
    expect(track.matrixAt(3)).toEqual(closeTo(new Matrix4().elements));
  });

  test('keeps other values at the same time, and shares no array with its caller', () => {
    const position = [1, 2, 3];
    const track = new TransformTrack().set(1, { position }).set(1, { scale: 2, position: undefined });
    position[0] = 9;
    track.at(1).position[1] = 9;
    expect(track.at(1)).toMatchObject({ position: [1, 2, 3], scale: [2, 2, 2] });
  });

  test('refuses a time that is no number', () => {
    expect(() => new TransformTrack().set(Number.NaN, {})).toThrow(RangeError);
  });
});

describe('a track in a tour', () => {
  test('turns the short way, across ±180° too', () => {
    holds(within(-180, 180), within(-179, 179), share, (start, turn, part) => {
      const end = ((start + turn + 540) % 360) - 180;
      const { yaw } = viewAt(
        {
          keys: [
            { t: 1, yaw: end },
            { t: 0, yaw: start },
          ],
        },
        part,
      );
      expect(Math.cos(MathUtils.degToRad(yaw - start - turn * part))).toBeCloseTo(1, 12);
    });
  });

  test('interpolates each value among the keys that have it, and leaves out the rest', () => {
    const keys = [
      { t: 0, yaw: 0, scale: 1 },
      { t: 1, pitch: 30 },
      { t: 4, yaw: 40, scale: [5, 1, 1] },
    ];
    expect(viewAt({ keys }, 1)).toStrictEqual({ yaw: 10, pitch: 30 });
    expect(placementAt({ keys }, 1)).toStrictEqual({ scale: [2, 1, 1] });
    expect(viewAt({ keys: [] }, 1)).toStrictEqual({});
  });

  test('jumps where two keys share a time', () => {
    const keys = [
      { t: 0, yaw: 0 },
      { t: 2, yaw: 20 },
      { t: 2, yaw: 100 },
      { t: 4, yaw: 120 },
    ];
    expect([1, 2, 3].map((t) => viewAt({ keys }, t).yaw)).toEqual([10, 100, 110]);
  });
});
