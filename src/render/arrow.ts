import { Mesh, MeshBasicMaterial, Shape, ShapeGeometry, Vector2 } from 'three';
import { angleBetween, type Direction, dot, toVector, type View } from '../geometry/angles';
import { cameraAxes } from '../geometry/camera';
import { DRAW_ORDER, viewToQuaternion } from './stage';

/** Degrees. A goal this near the middle needs no arrow. */
const IN_SIGHT = 25;
/** Metres: as good as infinity to two eyes. */
const DISTANCE = 100;

/** A chevron that points along x, about 14° out from the middle. */
// biome-ignore format: a table
const CHEVRON = [[22, 5], [27, 0], [22, -5], [19.5, -5], [24.5, 0], [19.5, 5]];

/** Shows which way to turn, where the view itself must not be turned. */
export class Arrow extends Mesh<ShapeGeometry, MeshBasicMaterial> {
  constructor() {
    const shape = new ShapeGeometry(new Shape(CHEVRON.map(([x, y]) => new Vector2(x, y)))).translate(0, 0, -DISTANCE);
    super(shape, new MeshBasicMaterial({ color: 0xffc46b, transparent: true, depthTest: false, depthWrite: false }));
    this.renderOrder = DRAW_ORDER.hotspots + 1;
    this.visible = false;
  }

  point(view: View, goal: Direction): void {
    const { right, up, forward } = cameraAxes(view);
    const towards = toVector(goal);
    this.visible = angleBetween(forward, towards) > IN_SIGHT;
    viewToQuaternion(view, this.quaternion);
    // To look behind, one turns round and not over.
    const upwards = dot(towards, forward) < 0 ? 0 : dot(towards, up);
    this.rotateZ(Math.atan2(upwards, dot(towards, right)));
  }

  free(): void {
    this.removeFromParent();
    this.geometry.dispose();
    this.material.dispose();
  }
}
