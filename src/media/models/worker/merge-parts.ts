import {
  type AnimationClip,
  BufferAttribute,
  BufferGeometry,
  InstancedMesh,
  LineSegments,
  Matrix4,
  Mesh,
  Object3D,
  Points,
  PropertyBinding,
  SkinnedMesh,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { type Part, partsOf, toFloats } from './parts';

interface Batch {
  /** The nearest node above that moves by itself. */
  anchor: Object3D;
  members: { part: Part; toAnchor: Matrix4 }[];
}

/** Joins the parts that share a material and never move against each other, so that they take one draw call. */
export function mergeParts(root: Object3D, clip: AnimationClip | undefined): void {
  const moving = new Set(
    clip?.tracks.map(({ name }) => PropertyBinding.findNode(root, PropertyBinding.parseTrackName(name).nodeName)),
  );
  const batches = new Map<string, Batch>();
  for (const part of partsOf(root).filter((each) => isRigid(each) && !moving.has(each))) {
    const toAnchor = new Matrix4();
    let anchor: Object3D = part;
    for (; anchor.parent && !moving.has(anchor); anchor = anchor.parent) {
      anchor.updateMatrix();
      toAnchor.premultiply(anchor.matrix);
    }
    const key = [anchor.uuid, part.type, part.material.uuid].join();
    const batch = batches.get(key) ?? { anchor, members: [] };
    batches.set(key, batch);
    batch.members.push({ part, toAnchor });
  }
  for (const batch of batches.values()) if (batch.members.length > 1) merge(batch);
}

function isRigid(part: Part): boolean {
  const isList = part instanceof Mesh || part instanceof Points || part instanceof LineSegments;
  const deforms = part instanceof SkinnedMesh || Object.keys(part.geometry.morphAttributes).length > 0;
  return isList && !deforms && !(part instanceof InstancedMesh) && part.geometry.hasAttribute('position');
}

function merge({ anchor, members }: Batch): void {
  const sizes = new Map<string, number>();
  for (const [name, { itemSize }] of members.flatMap(({ part }) => Object.entries(part.geometry.attributes))) {
    sizes.set(name, Math.max(itemSize, sizes.get(name) ?? 0));
  }
  const needsIndex = members.some(({ part, toAnchor }) => part.geometry.index || toAnchor.determinant() < 0);
  const geometry = mergeGeometries(members.map(({ part, toAnchor }) => bake(part, toAnchor, sizes, needsIndex)));
  const first = members[0]?.part as Part;
  const Kind: new (geometry: BufferGeometry, material: Part['material']) => Object3D =
    first instanceof Mesh ? Mesh : first instanceof Points ? Points : LineSegments;
  anchor.add(new Kind(geometry, first.material));
  for (const { part } of members) retire(part);
}

/** A copy of the part's geometry in its anchor's space, with every attribute that any part of the batch has. */
function bake(part: Part, matrix: Matrix4, sizes: Map<string, number>, needsIndex: boolean): BufferGeometry {
  const { attributes, index } = part.geometry;
  const { count } = part.geometry.getAttribute('position');
  const baked = new BufferGeometry();
  for (const [name, size] of sizes) {
    const own = attributes[name];
    baked.setAttribute(
      name,
      own ? toFloats(own, size) : new BufferAttribute(new Float32Array(count * size).fill(1), size),
    );
  }
  if (needsIndex) {
    const corners = index ? Uint32Array.from(index.array) : new Uint32Array(count).map((_, corner) => corner);
    // A mirror image would otherwise be inside out.
    baked.setIndex(new BufferAttribute(matrix.determinant() < 0 ? corners.reverse() : corners, 1));
  }
  return baked.applyMatrix4(matrix);
}

/** Takes a part out of the tree, and with it the groups that it leaves empty. Its children keep their place. */
function retire(part: Object3D): void {
  const { parent, children } = part;
  if (children.length > 0) parent?.add(new Object3D().copy(part, false).add(...children));
  part.removeFromParent();
  if (parent?.children.length === 0 && parent.type !== 'Bone' && !('geometry' in parent)) retire(parent);
}
