// Patches map only from pixels to directions, so each is cut into triangles, and those are drawn onto the equirect.
import {
  angleBetween,
  cross,
  dot,
  lerp,
  normalise,
  toDegrees,
  toDirection,
  toRadians,
  type Vec3,
} from '../../../geometry/angles';
import { blend } from '../../../geometry/camera';
import { gridMesh } from '../../../geometry/grid-mesh';
import type { Corner, Coverage, Size } from '../../../geometry/layout';
import type { Patch } from '../../../geometry/patch';
import type { SpherePlan } from './plan';

/** Cells of about a degree keep a lens within a tenth of a pixel at 8K. */
const CELLS = 192;
/** Keeps a pixel on the edge between two triangles from falling outside both. */
const SLACK = -1e-9;

/** Is told, for a pixel of the equirect by its index, where it lies in the source (as shares), and how opaque it is. */
type Painter = (pixel: number, x: number, y: number, opacity: number) => void;

type Triangle = [Corner, Corner, Corner];

/** The rows and columns of the cone that holds a triangle. Columns may run past either edge, and then wrap. */
function boundsOf(
  triangle: Triangle,
  { left, right, top, bottom }: Coverage,
  size: Size,
): { rows: number[]; columns: number[] } {
  const [a, b, c] = triangle.map(({ direction }) => normalise(direction)) as [Vec3, Vec3, Vec3];
  const centre = blend(blend(a, 1, b, 1), 1, c, 1);
  const radius = Math.max(...[a, b, c].map((corner) => angleBetween(centre, corner)));
  const { yaw, pitch } = toDirection(centre);
  const holdsPole = Math.abs(pitch) + radius >= 90;
  const reach = holdsPole ? 180 : toDegrees(Math.asin(Math.sin(toRadians(radius)) / Math.cos(toRadians(pitch))));
  const reachUp = radius < 90 ? radius : 180;
  return {
    rows: [pitch + reachUp, pitch - reachUp].map((edge) => Math.round(((top - edge) / (top - bottom)) * size.height)),
    columns: [yaw - reach, yaw + reach].map((edge) => Math.round(((edge - left) / (right - left)) * size.width)),
  };
}

function* trianglesOf(patch: Patch): Generator<Triangle> {
  const { corners, triangles } =
    patch.mesh ?? gridMesh(CELLS, (u, v) => ({ u, v, direction: patch.direction(u, v), cover: patch.cover?.(u, v) }));
  for (let at = 0; at < triangles.length; at += 3) {
    const triangle = triangles.slice(at, at + 3).map((index) => corners[index]) as Triangle;
    if (triangle.some(({ cover = 1 }) => cover > 0)) yield triangle;
  }
}

/** Calls `paint` for each pixel of the equirect that one of its pieces covers. */
export function trace(
  { coverage, size }: SpherePlan,
  { patch, area }: SpherePlan['pieces'][number],
  paint: Painter,
): void {
  const yaws = Array.from({ length: area.width }, (_, column) =>
    toRadians(lerp(coverage.left, coverage.right, (column + 0.5) / area.width)),
  );
  const [rights, backs] = [Float64Array.from(yaws, Math.sin), Float64Array.from(yaws, (yaw) => -Math.cos(yaw))];
  const { rect } = patch;

  for (const triangle of trianglesOf(patch)) {
    const [a, b, c] = triangle;
    const volume = dot(a.direction, cross(b.direction, c.direction));
    if (!volume) continue;
    // A direction's dot product with each of these is its share of the corner opposite.
    const across = (from: Corner, to: Corner): Vec3 =>
      cross(from.direction, to.direction).map((part) => part / volume) as Vec3;
    const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = [across(b, c), across(c, a), across(a, b)];
    const {
      rows: [firstRow = 0, endRow = 0],
      columns: [firstColumn = 0, endColumn = 0],
    } = boundsOf(triangle, coverage, area);

    for (let row = Math.max(0, firstRow); row < Math.min(area.height, endRow); row++) {
      const pitch = toRadians(lerp(coverage.top, coverage.bottom, (row + 0.5) / area.height));
      const [up, level] = [Math.sin(pitch), Math.cos(pitch)];
      for (let step = firstColumn; step < Math.min(endColumn, firstColumn + area.width); step++) {
        const column = ((step % area.width) + area.width) % area.width;
        const right = level * (rights[column] ?? 0);
        const back = level * (backs[column] ?? 0);
        const ofA = ax * right + ay * up + az * back;
        const ofB = bx * right + by * up + bz * back;
        const ofC = cx * right + cy * up + cz * back;
        if (ofA < SLACK || ofB < SLACK || ofC < SLACK) continue;
        const sum = ofA + ofB + ofC;
        const cover = (ofA * (a.cover ?? 1) + ofB * (b.cover ?? 1) + ofC * (c.cover ?? 1)) / sum;
        if (!(cover > 0)) continue;
        const x = rect.x + (rect.width * (ofA * a.u + ofB * b.u + ofC * c.u)) / sum;
        const y = rect.y + (rect.height * (ofA * a.v + ofB * b.v + ofC * c.v)) / sum;
        paint((area.y + row) * size.width + area.x + column, x, y, Math.min(1, cover));
      }
    }
  }
}
