import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toDirection } from '../../src/geometry/angles';
import { pointAt } from '../../src/geometry/camera';
import { PROJECTIONS } from '../../src/geometry/layout';
import { patchesOf } from '../../src/geometry/projection';
import { halvingLevels } from '../../src/geometry/pyramid';
import { chooseLevel, densityOf, sightOf, TileBlock } from '../../src/geometry/tile-choice';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const [sphere] = patchesOf({ projection: 'equirect', stereo: 'mono' }, { width: 8192, height: 4096 });

test('every pixel on screen belongs to a chosen tile, in every projection', () => {
  const level = { width: 3000, height: 1700, tileSize: 256 };
  const patches = PROJECTIONS.flatMap((projection) =>
    patchesOf({ projection, stereo: 'mono' }, { width: 6000, height: 4000 }),
  );
  const blocks = patches.map((patch) => new TileBlock(patch, level));
  const offsets = fc.record({
    yaw: between(-60, 60),
    pitch: between(-50, 50),
    roll: between(-180, 180),
    fov: between(10, 120),
  });
  let seen = 0;
  fc.assert(
    fc.property(fc.nat(patches.length - 1), fc.nat(2999), fc.nat(1699), offsets, (index, x, y, offset) => {
      const direction = toDirection(patches[index].direction((x + 0.5) / 3000, (y + 0.5) / 1700));
      const view = { ...offset, yaw: direction.yaw + offset.yaw, pitch: direction.pitch + offset.pitch };
      const point = pointAt(view, { width: 2, height: 1 }, direction);
      if (!point || point.x < 0 || point.x > 2 || point.y < 0 || point.y > 1) return;
      seen++;
      const tiles = blocks[index].tilesIn(sightOf(view, 2));
      expect(tiles.some(({ column, row }) => column === Math.floor(x / 256) && row === Math.floor(y / 256))).toBe(true);
    }),
    { seed: 512, numRuns: 3000 },
  );
  expect(seen).toBeGreaterThan(500);
});

test('a narrow view of a huge level chooses a handful of tiles', () => {
  const whole = new TileBlock(sphere, { width: 131_072, height: 65_536, tileSize: 512 });
  expect(whole.tilesIn(sightOf({ yaw: 180, pitch: 10, roll: 0, fov: 2 }, 2)).length).toBeLessThanOrEqual(20);
});

test('the level is the smallest with a pixel for each of the screen’s', () => {
  const levels = halvingLevels({ width: 8192, height: 4096 }, 1024);
  const widthFor = (pixelsPerTurn) =>
    levels[
      chooseLevel(
        levels.map((level) => densityOf(sphere, level)),
        pixelsPerTurn / 2 / Math.PI,
      )
    ].width;
  expect([500, 2000, 2100, 50_000].map(widthFor)).toEqual([1024, 2048, 4096, 8192]);
});
