import {
  AnimationClip,
  AnimationMixer,
  Box3,
  Group,
  type KeyframeTrack,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  NumberKeyframeTrack,
  type Object3D,
  Points,
  QuaternionKeyframeTrack,
  Ray,
  SkinnedMesh,
  Sphere,
  type Texture,
  Vector3,
  VectorKeyframeTrack,
  type WebGLRenderer,
} from 'three';
import { type Direction, toDirection, toVector } from '../../geometry/angles';
import type { PackedModel } from '../../media/models/protocol';
import type { Model } from '../../tour/tour';
import { drawAsDiscs } from './point-material';
import { unpackModel } from './unpack-model';

const TRACK_TYPES: Record<string, typeof KeyframeTrack> = {
  quaternion: QuaternionKeyframeTrack,
  vector: VectorKeyframeTrack,
};

function unpackClip({ name, duration, tracks }: NonNullable<PackedModel['clip']>): AnimationClip {
  const unpacked = tracks.map(
    ({ type, name: path, times, values, interpolation }) =>
      new (TRACK_TYPES[type] ?? NumberKeyframeTrack)(path, times, values, interpolation),
  );
  return new AnimationClip(name, duration, unpacked);
}

const toBox = ({ min, max }: PackedModel['box']): Box3 =>
  new Box3().setFromPoints([new Vector3(...min), new Vector3(...max)]);

/** One model in a scene. Whoever owns it sets `matrix`, and adds any child models to it. */
export class Exhibit extends Group {
  override matrixAutoUpdate = false;
  /** A point cloud and an unlit material hold their own light. */
  needsLight = false;

  readonly #ownBox: Box3;
  readonly #mixer?: AnimationMixer;

  static async create(model: Model, packed: PackedModel, renderer: WebGLRenderer): Promise<Exhibit> {
    const { root, textures } = await unpackModel(packed, renderer);
    return new Exhibit(model, packed, root, textures);
  }

  private constructor(
    readonly model: Model,
    { box, clip }: PackedModel,
    private readonly root: Object3D,
    private readonly textures: Texture[],
  ) {
    super();
    this.add(root);
    this.#ownBox = toBox(box);
    root.traverse((part) => {
      if (part instanceof Points) drawAsDiscs(part, model.points);
      this.needsLight ||=
        part instanceof Mesh && [part.material].flat().some((each) => !(each instanceof MeshBasicMaterial));
      // An animated part leaves the sphere that it was measured in.
      if (clip) part.frustumCulled = false;
    });
    this.#mixer = clip && new AnimationMixer(root);
    if (clip) this.#mixer?.clipAction(unpackClip(clip)).play();
  }

  get isAnimated(): boolean {
    return this.#mixer !== undefined;
  }

  /** In its own units, round its parts and its child models, unless the tour gives one. */
  get box(): Box3 {
    if (this.model.bounds) return toBox(this.model.bounds);
    const children = this.children.filter((child) => child instanceof Exhibit);
    return children.reduce((box, child) => box.union(child.box.applyMatrix4(child.matrix)), this.#ownBox.clone());
  }

  get sphere(): Sphere {
    return this.box.getBoundingSphere(new Sphere());
  }

  /** From its own units to the levelled frame. */
  get toScene(): Matrix4 {
    return this.parent instanceof Exhibit ? this.parent.toScene.multiply(this.matrix) : this.matrix.clone();
  }

  /** Where the middle of its box is, seen from the viewer. */
  get direction(): Direction {
    return toDirection(this.sphere.center.applyMatrix4(this.toScene).toArray());
  }

  covers(direction: Direction): boolean {
    const ray = new Ray(new Vector3(), new Vector3(...toVector(direction)));
    return ray.applyMatrix4(new Matrix4().copy(this.toScene).invert()).intersectsBox(this.box);
  }

  animateTo(seconds: number): void {
    this.#mixer?.setTime(seconds);
  }

  free(): void {
    this.removeFromParent();
    this.root.traverse((part) => {
      const { geometry, material } = part as Partial<Mesh>;
      geometry?.dispose();
      for (const each of [material ?? []].flat()) each.dispose();
      if (part instanceof SkinnedMesh) part.skeleton.dispose();
    });
    for (const texture of this.textures) {
      texture.dispose();
      if (texture.image instanceof ImageBitmap) texture.image.close();
    }
  }
}
