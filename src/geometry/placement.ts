import { toRadians, type Vec3 } from './angles';

/** Where a thing stands in its parent's space. It is scaled, then sheared, rotated and moved. */
export interface Placement {
  /** Metres. */
  position?: Vec3;
  /** Degrees counter-clockwise about the parent's x, then y, then z axis. */
  rotation?: Vec3;
  scale?: number | Vec3;
  /** x by y, x by z, y by z. */
  shear?: Vec3;
}

/** The 16 numbers of a 4×4 matrix, column by column, as WebGL, three and `DOMMatrix` take them. */
export type Matrix = number[];

export const scaleVector = (scale: number | Vec3): Vec3 => (typeof scale === 'number' ? [scale, scale, scale] : scale);

export function placementMatrix({ position, rotation = [0, 0, 0], scale = 1, shear }: Placement): Matrix {
  const [width, height, depth] = scaleVector(scale);
  const [xByY, xByZ, yByZ] = shear ?? [0, 0, 0];
  const axes: Vec3[] = [
    [width, 0, 0],
    [xByY * height, height, 0],
    [xByZ * depth, yByZ * depth, depth],
  ];
  return [...axes.flatMap((axis) => [...rotate(axis, rotation), 0]), ...(position ?? [0, 0, 0]), 1];
}

/** The matrix that applies `inner`, then `outer`. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  return inner.map((_, index) => {
    const [row, column] = [index % 4, index - (index % 4)];
    return [0, 1, 2, 3].reduce((sum, k) => sum + (outer[k * 4 + row] as number) * (inner[column + k] as number), 0);
  });
}

function rotate([x, y, z]: Vec3, [aboutX, aboutY, aboutZ]: Vec3): Vec3 {
  [y, z] = turn(y, z, aboutX);
  [z, x] = turn(z, x, aboutY);
  [x, y] = turn(x, y, aboutZ);
  return [x, y, z];
}

function turn(a: number, b: number, degrees: number): [number, number] {
  const [sine, cosine] = [Math.sin(toRadians(degrees)), Math.cos(toRadians(degrees))];
  return [a * cosine - b * sine, a * sine + b * cosine];
}
