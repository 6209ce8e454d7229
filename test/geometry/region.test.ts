import fc from 'fast-check';
import { Euler, MathUtils, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { regionCentre, regionContains } from '../../src/geometry/region';
import { degreesApart } from '../support/chart';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 8, numRuns: 400 });
const within = (least, most) => fc.integer({ min: least * 100, max: most * 100 }).map((value) => value / 100);
const yaw = fc.oneof(within(-180, 180), fc.constantFrom(-180, 180));
const pitch = fc.oneof(within(-90, 90), fc.constantFrom(-90, 90));
const wrapped = (angle) => ((angle + 540) % 360) - 180;

describe('a rectangle', () => {
  test('holds what lies rightwards from its left edge, however its yaws are written', () => {
    holds(
      yaw,
      within(1, 359),
      within(0, 359.99),
      fc.boolean(),
      fc.integer({ min: -2, max: 2 }),
      (left, width, along, wraps, turns) => {
        const region = { left, right: wraps ? wrapped(left + width) : left + width, top: 20, bottom: -10 };
        const at = (pitch) => regionContains(region, { yaw: left + along + 360 * turns, pitch });
        expect([at(20), at(-10), at(20.1), at(-10.1)]).toEqual([along <= width, along <= width, false, false]);
        expect(degreesApart(regionCentre(region), { yaw: left + width / 2, pitch: 5 })).toBeLessThan(1e-4);
      },
    );
  });

  test('holds a pole that it reaches, at any yaw', () => {
    holds(yaw, (anyYaw) => {
      expect(regionContains({ left: 10, right: 20, top: 90, bottom: 70 }, { yaw: anyYaw, pitch: 90 })).toBe(true);
      expect(regionContains({ left: -180, right: 180, top: -60, bottom: -90 }, { yaw: anyYaw, pitch: -61 })).toBe(true);
    });
  });

  test('has its centre at the pole when it is a cap', () => {
    expect(regionCentre({ left: 0, right: 360, top: -60, bottom: -90 }).pitch).toBe(-90);
  });
});

describe('a polygon', () => {
  /** Corners round the origin of a flat picture, convex or not. */
  const star = fc.array(within(0.05, 3), { minLength: 3, maxLength: 12 }).map((radii) =>
    radii.map((radius, i) => {
      const angle = (i / radii.length) * 2 * Math.PI + 0.1;
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    }),
  );
  const camera = fc.record({ yaw, pitch });

  /** Where the point (x, y) of a flat picture lies. Straight lines of the picture become great circles. */
  function through(view, [x, y], depth = 1) {
    const turn = new Euler(MathUtils.degToRad(view.pitch), MathUtils.degToRad(-view.yaw), 0, 'YXZ');
    const ray = new Vector3(x, y, -depth).normalize().applyEuler(turn);
    const radians = [Math.atan2(ray.x, -ray.z), Math.atan2(ray.y, Math.hypot(ray.x, ray.z))];
    return { yaw: MathUtils.radToDeg(radians[0]), pitch: MathUtils.radToDeg(radians[1]) };
  }

  function flatContains(corners, [x, y]) {
    const crossed = corners.filter(([ax, ay], i) => {
      const [bx, by] = corners.at(i - 1);
      return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
    });
    return crossed.length % 2 === 1;
  }

  test('agrees with a flat picture of it, at the seam and the poles too, either way round', () => {
    holds(star, camera, fc.tuple(within(-2, 2), within(-2, 2)), fc.boolean(), (corners, view, point, reversed) => {
      const points = (reversed ? corners.toReversed() : corners).map((corner) => through(view, corner));
      expect(regionContains({ points }, through(view, point))).toBe(flatContains(corners, point));
      expect(regionContains({ points }, through(view, point, -1))).toBe(false);
    });
  });

  test('holds its corners and its centre', () => {
    holds(star, camera, (corners, view) => {
      const region = { points: corners.map((corner) => through(view, corner)) };
      for (const point of [...region.points, regionCentre(region)]) expect(regionContains(region, point)).toBe(true);
    });
  });

  test('has its centre in the middle, however small it is and wherever its points crowd', () => {
    holds(camera, fc.constantFrom(1e-4, 0.1, 3), (view, size) => {
      const corners = [
        [-1, -1],
        [1, -1],
        [1, 0.8],
        [1, 0.9],
        [1, 1],
        [1, 1],
        [-1, 1],
      ];
      const points = corners.map(([x, y]) => through(view, [x * size, y * size]));
      expect(degreesApart(regionCentre({ points }), view)).toBeLessThan(0.001);
    });
  });

  test('has its centre inside when it is bent like a horseshoe', () => {
    const corners = [
      [0, 0],
      [30, 0],
      [30, 30],
      [25, 30],
      [25, 5],
      [5, 5],
      [5, 30],
      [0, 30],
    ];
    const region = { points: corners.map(([yaw, pitch]) => ({ yaw, pitch })) };
    expect(regionContains(region, { yaw: 15, pitch: 15 })).toBe(false);
    expect(regionContains(region, regionCentre(region))).toBe(true);
  });

  test('may reach more than half way round', () => {
    const along = (pitch) => [-130, -65, 0, 65, 130].map((yaw) => ({ yaw, pitch }));
    const region = { points: [...along(10), ...along(-10).reverse()] };
    expect([120, 180].map((yaw) => regionContains(region, { yaw, pitch: 0 }))).toEqual([true, false]);
    expect(degreesApart(regionCentre(region), { yaw: 0, pitch: 0 })).toBeLessThan(0.001);
  });
});
