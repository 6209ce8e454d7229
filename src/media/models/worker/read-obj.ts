import { BufferAttribute, BufferGeometry, Group, type Material, Mesh, type Object3D } from 'three';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { decodeText } from '../../../tour/decode-text';
import { objMaterials } from '../../../tour/model-parts';
import { mendObj } from './mend-obj';
import { mergeParts } from './merge-parts';
import type { ModelFiles } from './model-files';
import { type Part, partsOf } from './parts';
import { plainMaterial } from './plain-material';
import { readMtl } from './read-mtl';

export async function readObj(bytes: ArrayBuffer, files: ModelFiles): Promise<Object3D> {
  const { text, origin } = mendObj(decodeText(new Uint8Array(bytes), files.name, () => {}));
  const libraries = Promise.all(objMaterials(text).map((path) => readMtl(path, files)));
  const parts = partsOf(new OBJLoader().parse(text)).flatMap(splitByMaterial);
  const named = new Map((await libraries).flat().map((material) => [material.name, material]));

  const plain = Object.assign(plainMaterial(), { name: 'plain' });
  const shared = new Map<string, Material>();
  for (const part of parts) {
    const material = part instanceof Mesh ? (named.get(part.material.name) ?? plain) : part.material;
    const vertexColors = hasColours(part.geometry);
    const key = [part.type, material.name, vertexColors].join();
    if (!shared.has(key)) {
      // The plain material's grey would dim a scan's own colours.
      shared.set(key, material.clone());
      shared.get(key)?.setValues({ vertexColors, ...(vertexColors && material === plain && { color: 0xffffff }) });
    }
    part.material = shared.get(key) as Material;
  }
  const group = new Group();
  for (const part of parts) group.add(part);
  // Merging would add the origin to every vertex again.
  mergeParts(group, undefined);
  group.position.set(...origin);
  return group;
}

/** The loader leaves gaps where only some of a file's vertices have a colour. */
function hasColours(geometry: BufferGeometry): boolean {
  const { color, position } = geometry.attributes;
  if (color?.count !== position?.count) geometry.deleteAttribute('color');
  return geometry.hasAttribute('color');
}

function splitByMaterial(part: Part): Part[] {
  const materials = [part.material].flat();
  if (materials.length === 1) return [part];
  return part.geometry.groups.map(({ start, count, materialIndex = 0 }) => {
    const piece = part.clone();
    piece.material = materials[materialIndex] as Material;
    piece.geometry = new BufferGeometry();
    for (const [name, { array, itemSize }] of Object.entries(part.geometry.attributes)) {
      piece.geometry.setAttribute(
        name,
        new BufferAttribute(array.slice(start * itemSize, (start + count) * itemSize), itemSize),
      );
    }
    return piece;
  });
}
