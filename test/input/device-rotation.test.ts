import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { deviceRotation, followWithSlack, headingOf, turned } from '../../src/input/device-rotation';

const axis = (rotation, ...vector) =>
  new Vector3(...vector)
    .applyQuaternion(rotation)
    .toArray()
    .map((part) => Math.round(part * 1000) / 1000 + 0);

test.each([
  ['flat on a table', [0, 0, 0, 0], [0, -1, 0], [0, 0, -1]],
  ['upright', [0, 90, 0, 0], [0, 0, -1], [0, 1, 0]],
  ['turned left', [90, 90, 0, 0], [-1, 0, 0], [0, 1, 0]],
  ['upright, by other angles', [30, 90, -30, 0], [0, 0, -1], [0, 1, 0]],
  ['30° up', [0, 120, 0, 0], [0, 0.5, -0.866], [0, 0.866, 0.5]],
  ['landscape, top to the left', [90, 0, -90, 90], [0, 0, -1], [0, 1, 0]],
  ['landscape, top to the right', [270, 0, 90, 270], [0, 0, -1], [0, 1, 0]],
  ['upside down', [180, -90, 0, 180], [0, 0, -1], [0, 1, 0]],
])('%s', (_name, angles, forward, up) => {
  const rotation = deviceRotation(...angles);
  expect([axis(rotation, 0, 0, -1), axis(rotation, 0, 1, 0)]).toEqual([forward, up]);
});

test('a phone has the same heading lying flat as when it is raised', () => {
  for (const beta of [0, 5, 45, 90, 178]) expect(headingOf(deviceRotation(40, beta, 0, 0))).toBeCloseTo(-40);
  expect(headingOf(turned(deviceRotation(40, 90, 0, 0), 65))).toBeCloseTo(25);
});

test('noise moves nothing, and a real turn is followed at once', () => {
  const steady = deviceRotation(10, 80, 0, 0);
  const atRest = steady.toArray();
  for (const noise of [0.2, -0.2, 0.1, -0.1]) followWithSlack(steady, deviceRotation(10 + noise, 80 - noise, 0, 0));
  expect(steady.toArray()).toEqual(atRest);
  followWithSlack(steady, deviceRotation(50, 80, 0, 0));
  expect(Math.abs(headingOf(steady) + 50)).toBeLessThan(0.4);
});
