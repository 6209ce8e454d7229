import { Matrix4, Quaternion, Vector3 } from 'three';
import { clamp, type Direction, scaleFov, toRadians, toVector, type View } from '../../geometry/angles';
import { cameraAxes } from '../../geometry/camera';
import type { Handle } from '../../input/look';
import type { Exhibit } from '../../render/models/exhibit';
import type { Stage } from '../../render/stage';

/** Metres to its middle: near enough for two eyes to see its depth. */
const DISTANCE = 1.5;
/** The share of the view that it fills at first, and the degrees that it spans for two eyes. */
const FILL = 0.85;
const IMMERSED_FOV = 55;
/** A drag across the view turns it further than the view would have gone. */
const TURN_RATE = 2.5;
const ZOOM = { least: 0.4, most: 8 };

/** A model brought before the user, framed by its bounds, to be turned and zoomed. */
export class HeldModel implements Handle {
  /** 0 where it stands in the scene, 1 in the hand. */
  lift = 0;

  readonly #turn = new Quaternion();
  #zoom = 1;

  constructor(
    readonly exhibit: Exhibit,
    private view: View,
    private readonly stage: Pick<Stage, 'immersive' | 'invalidate' | 'size'>,
  ) {}

  /** Brings it before a view that has moved. */
  face({ yaw, pitch }: Direction): void {
    this.view = { ...this.view, yaw, pitch };
  }

  turn({ yaw, pitch }: Direction): void {
    const rate = this.stage.immersive.peek() ? -1 : TURN_RATE;
    const { right } = cameraAxes(this.view);
    const about = (axis: Vector3, degrees: number): Quaternion =>
      new Quaternion().setFromAxisAngle(axis, toRadians(degrees * rate));
    this.#turn.premultiply(about(new Vector3(0, 1, 0), -yaw)).premultiply(about(new Vector3(...right), pitch));
    this.stage.invalidate();
  }

  zoom(factor: number): void {
    this.#zoom = clamp(this.#zoom * factor, ZOOM.least, ZOOM.most);
    this.stage.invalidate();
  }

  /** Takes its place in the levelled frame, and gives where it is now. */
  carry(standing: Matrix4): Matrix4 {
    const { center, radius } = this.exhibit.sphere.applyMatrix4(standing);
    const { width, height } = this.stage.size.peek();
    const fov = this.stage.immersive.peek() ? IMMERSED_FOV : scaleFov(this.view.fov, Math.min(1, width / height));
    // Zoomed in, it backs away, so that the viewer is never inside it.
    const size = DISTANCE * Math.sin(toRadians((FILL * fov) / 2)) * this.#zoom;
    const held = new Vector3(...toVector(this.view)).multiplyScalar(Math.max(DISTANCE, 1.05 * size));
    const scale = (size / (radius || 1)) ** this.lift;
    return new Matrix4()
      .compose(
        center.clone().lerp(held, this.lift),
        new Quaternion().slerp(this.#turn, this.lift),
        new Vector3().setScalar(scale),
      )
      .multiply(new Matrix4().makeTranslation(center.negate()))
      .multiply(standing);
  }
}
