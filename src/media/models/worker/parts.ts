import {
  BufferAttribute,
  type BufferGeometry,
  type InterleavedBufferAttribute,
  Line,
  type Material,
  Mesh,
  type Object3D,
  Points,
} from 'three';

/** Something drawn. */
export type Part = Mesh<BufferGeometry, Material> | Points<BufferGeometry, Material> | Line<BufferGeometry, Material>;

export function partsOf(root: Object3D): Part[] {
  const parts: Part[] = [];
  root.traverse((node) => {
    if (node instanceof Mesh || node instanceof Points || node instanceof Line) parts.push(node);
  });
  return parts;
}

/** The vertices that `geometry` draws, counting each use of one. */
export const drawnCount = (geometry: BufferGeometry): number =>
  (geometry.index ?? geometry.attributes.position)?.count ?? 0;

/** A plain copy, whether `attribute` is interleaved, quantised or neither. Components that it lacks are 1. */
export function toFloats(
  attribute: BufferAttribute | InterleavedBufferAttribute,
  itemSize = attribute.itemSize,
): BufferAttribute {
  const values = new Float32Array(attribute.count * itemSize).fill(1);
  for (let index = 0; index < attribute.count; index++) {
    for (let part = 0; part < attribute.itemSize; part++)
      values[index * itemSize + part] = attribute.getComponent(index, part);
  }
  return new BufferAttribute(values, itemSize);
}
