import type { Vec3 } from '../angles';
import { CUBE_GRIDS, FACES, type Face } from '../layout';
import type { Surface } from '../patch';

/** `right` and `up` run from -1 to 1. The up and down faces touch the front one. */
export const ON_FACE: Record<Face, (right: number, up: number) => Vec3> = {
  front: (right, up) => [right, up, -1],
  right: (right, up) => [1, up, right],
  back: (right, up) => [-right, up, 1],
  left: (right, up) => [-1, up, -right],
  up: (right, up) => [right, 1, up],
  down: (right, up) => [right, -1, -up],
};

/** True for a rectangular grid that holds each face once. */
export function isCubeGrid(grid: string): boolean {
  const rows = grid.split('/');
  const letters = [...grid.toLowerCase().replace(/[./]/g, '')].sort().join('');
  return letters === 'bdflru' && rows.every((row) => row.length === rows[0]?.length);
}

/** Width over height, with square faces. */
export function gridAspect(grid: string): number {
  const rows = grid.split('/');
  return (rows[0]?.length ?? 1) / rows.length;
}

/** The usual grid nearest in shape. Video frames squeeze 3×2 into 16:9 or 2:1, and those land on it too. */
export function gridForAspect(aspect: number): string {
  const misfit = (grid: string): number => Math.abs(Math.log(gridAspect(grid) / aspect));
  return Object.values<string>(CUBE_GRIDS).reduce((best, grid) => (misfit(grid) < misfit(best) ? grid : best));
}

export function cubeSurfaces(grid: string): Surface[] {
  const rows = grid.split('/');
  return rows.flatMap((letters, row) =>
    [...letters].flatMap((letter, column): Surface[] => {
      const face = FACES.find((name) => name[0] === letter.toLowerCase());
      if (!face) return [];
      const turn = letter === face[0] ? 1 : -1;
      const width = 1 / letters.length;
      const height = 1 / rows.length;
      return [
        {
          face,
          rect: { x: column * width, y: row * height, width, height },
          direction: (u, v) => ON_FACE[face](turn * (2 * u - 1), turn * (1 - 2 * v)),
        },
      ];
    }),
  );
}
