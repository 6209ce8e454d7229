import fc from 'fast-check';
import { expect, test } from 'vitest';
import { directionAt, pointAt, viewShowing } from '../../src/geometry/camera';
import { limitView, NO_LIMITS } from '../../src/geometry/view-limits';
import { degreesApart } from '../support/chart';
import { directionThrough } from '../support/pixels';

const SEED = { seed: 360 };
const viewport = { width: 800, height: 500 };
const between = (min, max) => fc.double({ min, max, noNaN: true });
const views = fc.record({
  yaw: between(-180, 180),
  pitch: between(-90, 90),
  roll: fc.constant(0),
  fov: between(10, 120),
});
const points = fc.record({ x: between(0, 800), y: between(0, 500) });

test('a point of the screen looks where a pinhole camera does', () => {
  fc.assert(
    fc.property(views, points, (view, { x, y }) => {
      expect(
        degreesApart(directionAt(view, viewport, { x, y }), directionThrough(view, 1.6, x / 800, y / 500)),
      ).toBeLessThan(1e-4);
    }),
    SEED,
  );
});

test('a direction goes back to the point that it came from, at any roll', () => {
  fc.assert(
    fc.property(views, between(-180, 180), points, (level, roll, point) => {
      const view = { ...level, roll };
      const back = pointAt(view, viewport, directionAt(view, viewport, point));
      expect(Math.hypot(back.x - point.x, back.y - point.y)).toBeLessThan(1e-6);
    }),
    SEED,
  );
});

test('a positive roll tips the top of the view to the right, and what is behind has no point', () => {
  const view = { yaw: 0, pitch: 0, roll: 90, fov: 90 };
  expect(directionAt(view, viewport, { x: 400, y: 0 }).yaw).toBeCloseTo(45);
  expect(pointAt(view, viewport, { yaw: 170, pitch: 0 })).toBeUndefined();
});

test('a drag keeps the picture under the finger wherever a level view can', () => {
  fc.assert(
    fc.property(views, views, points, (before, reachable, point) => {
      const direction = directionAt(reachable, viewport, point);
      const start = { ...before, pitch: reachable.pitch * 0.99, fov: reachable.fov };
      expect(
        degreesApart(directionAt(viewShowing(direction, point, start, viewport), viewport, point), direction),
      ).toBeLessThan(0.01);
    }),
    SEED,
  );
});

test('no corner or edge of a limited view leaves a partial picture', () => {
  const coverages = fc.record({
    left: between(-170, -20),
    right: between(20, 170),
    top: between(15, 90),
    bottom: between(-90, -15),
  });
  fc.assert(
    fc.property(views, coverages, (wanted, coverage) => {
      const view = limitView({ ...wanted, pitch: wanted.pitch / 4 }, { ...NO_LIMITS, coverage }, 1.6);
      const [topEdge, bottomEdge] = [0, 500].map((y) => directionAt(view, viewport, { x: 400, y }));
      expect(topEdge.pitch).toBeLessThan(coverage.top + 1e-6);
      expect(bottomEdge.pitch).toBeGreaterThan(coverage.bottom - 1e-6);
      for (const corner of [
        { x: 0, y: 0 },
        { x: 800, y: 0 },
        { x: 0, y: 500 },
        { x: 800, y: 500 },
      ]) {
        const { yaw } = directionAt(view, viewport, corner);
        expect(yaw).toBeGreaterThan(coverage.left - 0.01);
        expect(yaw).toBeLessThan(coverage.right + 0.01);
      }
    }),
    { ...SEED, numRuns: 500 },
  );
});

test('a whole sphere limits nothing but the poles', () => {
  expect(limitView({ yaw: 190, pitch: 100, roll: 5, fov: 60 }, NO_LIMITS, 2)).toEqual({
    yaw: -170,
    pitch: 90,
    roll: 5,
    fov: 60,
  });
});
