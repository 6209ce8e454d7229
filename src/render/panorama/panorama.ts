import { type BufferGeometry, CustomBlending, Group, Matrix4, Mesh, Quaternion, type Texture } from 'three';
import { toRadians, type View } from '../../geometry/angles';
import type { Point } from '../../geometry/camera';
import type { Pose } from '../../geometry/layout';
import type { Patch, Rect } from '../../geometry/patch';
import type { Picture } from '../../media/source';
import { DRAW_ORDER, EYE_LAYERS, type Stage, viewToQuaternion } from '../stage';
import { PatchMaterial, plainLooks } from './patch-material';

export type PatchMesh = Mesh<BufferGeometry, PatchMaterial>;

/** How two eyes are shown a picture. */
interface Adjustment {
  brightness?: number;
  /** Both get the left picture, so that a menu in front of it has no depth to fight. */
  isOneEyed?: boolean;
  /** Degrees by which the left eye's picture lies to the right of the other's, and above it. */
  parallax?: Point;
}

/** A quick change of everything in sight is unpleasant in a headset. */
const FADE_SECONDS = { screen: 0.3, headset: 0.45 };
/** More than any picture has levels, so that a patch that lies over another does so at every level. */
const OVER = 40;

/** A picture round the viewer. This class alone is an empty one; stills and videos fill it with meshes. */
export class Panorama {
  /** The picture's own frame, which its pose turns into the levelled one. */
  readonly object = new Group();

  readonly #holder = new Group();
  readonly #looks = { left: plainLooks(), right: plainLooks() };
  readonly #disposed = new AbortController();
  readonly #isStereo: boolean;
  #showsOneEye = false;
  #isFading = false;

  constructor(
    protected readonly stage: Stage,
    readonly picture: Picture,
  ) {
    this.#isStereo = picture.patches.some(({ eye }) => eye === 'right');
    this.#holder.matrixAutoUpdate = false;
    this.#holder.add(this.object);
    this.setPose(picture.layout.pose ?? {});
  }

  /** Tiles in view that are still to come. */
  get pendingTiles(): number {
    return 0;
  }

  /** Changes whenever a video's picture does. */
  get revision(): number {
    return 0;
  }

  /** Resolves once it has something to show in every direction. */
  async prepare(_signal: AbortSignal): Promise<void> {}

  /** Resolves once the view is as sharp as it will be. */
  async sharpened(): Promise<void> {}

  show(): void {
    this.stage.world.add(this.#holder);
    this.stage.invalidate();
  }

  setPose({ yaw = 0, pitch = 0, roll = 0 }: Pose): void {
    viewToQuaternion({ yaw, pitch, roll }, this.object.quaternion);
    this.stage.invalidate();
  }

  adjust({ brightness = 1, isOneEyed = false, parallax = { x: 0, y: 0 } }: Adjustment): void {
    const { left, right } = this.#looks;
    const half = this.#isStereo && !isOneEyed ? toRadians(0.5) : 0;
    left.shift.value.copy(parallax).multiplyScalar(half);
    right.shift.value.copy(parallax).multiplyScalar(-half);
    left.brightness.value = right.brightness.value = brightness;
    this.#showsOneEye = isOneEyed;
    for (const mesh of this.#meshes) this.#assignEye(mesh);
    this.stage.invalidate();
  }

  /** A copy of its smallest level in linear colour, to light models by. */
  surroundings(): { object: Group; dispose(): void } {
    const object = new Group();
    object.quaternion.copy(this.object.quaternion);
    const whole = this.#meshes.filter(
      (mesh) => (mesh.renderOrder - DRAW_ORDER.panorama) % OVER === 0 && mesh.userData.eye === 'left',
    );
    const copies = whole.map(({ geometry, material, renderOrder }) =>
      Object.assign(new Mesh(geometry, material.inLinearColour()), { frustumCulled: false, renderOrder }),
    );
    for (const copy of copies) object.add(copy);
    return {
      object,
      dispose(): void {
        for (const { material } of copies) material.dispose();
      },
    };
  }

  /** Fades out over whatever is beneath, staying where it was on screen while the camera has gone `from` `to`. */
  async fadeAway(from: View, to: View): Promise<void> {
    const turn = (view: View): Matrix4 =>
      new Matrix4().makeRotationFromQuaternion(viewToQuaternion(view, new Quaternion()));
    const zoom = this.stage.immersive.peek() ? 1 : Math.tan(toRadians(to.fov / 2)) / Math.tan(toRadians(from.fov / 2));
    this.#holder.matrix
      .copy(turn(to))
      .multiply(new Matrix4().makeScale(zoom, zoom, 1))
      .multiply(turn(from).invert());
    this.#holder.matrixWorldNeedsUpdate = true;
    this.#isFading = true;
    for (const mesh of this.#meshes) {
      mesh.material.blending = CustomBlending;
      mesh.renderOrder += DRAW_ORDER.fading - DRAW_ORDER.panorama;
    }
    const fade = (share: number): void => {
      for (const { opacity } of Object.values(this.#looks)) opacity.value = 1 - share * share * (3 - 2 * share);
    };
    await this.stage.animate(FADE_SECONDS[this.stage.immersive.peek() ? 'headset' : 'screen'], fade, this.lifetime);
  }

  dispose(): void {
    this.#disposed.abort();
    for (const mesh of [...this.#meshes]) this.removeMesh(mesh);
    this.#holder.removeFromParent();
    this.stage.invalidate();
  }

  protected get lifetime(): AbortSignal {
    return this.#disposed.signal;
  }

  /** A fading picture keeps the meshes that it has. */
  protected get isFading(): boolean {
    return this.#isFading;
  }

  /** Calls `listener` in each frame from now until it is disposed. */
  protected everyFrame(listener: () => void): void {
    this.lifetime.addEventListener('abort', this.stage.onFrame('follow', listener));
  }

  protected addMesh(patch: Patch, geometry: BufferGeometry, texture: Texture, content: Rect, level = 0): PatchMesh {
    const mesh = new Mesh(geometry, new PatchMaterial(patch, texture, content, this.#looks[patch.eye]));
    mesh.frustumCulled = false;
    mesh.matrixAutoUpdate = false;
    mesh.renderOrder = DRAW_ORDER.panorama + level + (patch.isOver ? OVER : 0);
    mesh.userData.eye = patch.eye;
    this.#assignEye(mesh);
    this.object.add(mesh);
    return mesh;
  }

  protected removeMesh(mesh: PatchMesh): void {
    mesh.removeFromParent();
    mesh.geometry.dispose();
    mesh.material.dispose();
  }

  get #meshes(): PatchMesh[] {
    return this.object.children as PatchMesh[];
  }

  #assignEye(mesh: PatchMesh): void {
    const eye: Patch['eye'] = mesh.userData.eye;
    if (this.#isStereo && !this.#showsOneEye) mesh.layers.set(EYE_LAYERS[eye]);
    else if (eye === 'left') mesh.layers.set(0);
    else mesh.layers.disableAll();
  }
}
