import {
  type AnimationClip,
  type Box3,
  BufferAttribute,
  type BufferGeometry,
  type InterleavedBufferAttribute,
  type JSONMeta,
  type Object3D,
  Sphere,
  Texture,
} from 'three';
import type { PackedAttribute, PackedGeometry, PackedImage, PackedModel } from '../protocol';
import { partsOf, toFloats } from './parts';

export function packModel(
  root: Object3D,
  { clip, box, warnings }: { clip?: AnimationClip; box: Box3; warnings: string[] },
): PackedModel {
  const geometries: Record<string, PackedGeometry> = {};
  const images: Record<string, PackedImage> = {};
  for (const { geometry, material } of partsOf(root)) {
    geometries[geometry.uuid] ??= packGeometry(geometry);
    for (const map of Object.values(material)) if (map instanceof Texture) images[map.source.uuid] = map.image;
  }
  // What is in here already, three does not write out as text.
  const written = (packed: object): object => Object.fromEntries(Object.keys(packed).map((uuid) => [uuid, { uuid }]));
  const meta = { geometries: written(geometries), images: written(images), materials: {}, textures: {}, skeletons: {} };
  return {
    object: root.toJSON(meta as JSONMeta).object,
    materials: Object.values(meta.materials),
    textures: Object.values(meta.textures),
    skeletons: Object.values(meta.skeletons),
    geometries,
    images,
    clip: clip && packClip(clip),
    box: { min: box.min.toArray(), max: box.max.toArray() },
    warnings,
  };
}

/** The memory that passes to the page without a copy. */
export function transferablesOf({ geometries, images }: PackedModel): Transferable[] {
  const buffers = Object.values(geometries)
    .flatMap(({ attributes, index, morphs }) =>
      [...Object.values(attributes), index ?? [], ...Object.values(morphs)].flat(),
    )
    .map(({ array }) => array.buffer as ArrayBuffer);
  return [...new Set([...buffers, ...Object.values(images).map((image) => ('ktx2' in image ? image.ktx2 : image))])];
}

function packGeometry(geometry: BufferGeometry): PackedGeometry {
  geometry.computeBoundingSphere();
  const { center, radius } = geometry.boundingSphere ?? new Sphere();
  const each = <T, U>(record: Record<string, T>, pack: (value: T) => U): Record<string, U> =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [name, pack(value)]));
  return {
    attributes: each(geometry.attributes, packAttribute),
    index: geometry.index ? packAttribute(geometry.index) : undefined,
    morphs: each(geometry.morphAttributes, (targets) => targets.map(packAttribute)),
    morphsAreRelative: geometry.morphTargetsRelative,
    sphere: { centre: center.toArray(), radius },
  };
}

function packAttribute(attribute: BufferAttribute | InterleavedBufferAttribute): PackedAttribute {
  const { array, itemSize, normalized } = attribute instanceof BufferAttribute ? attribute : toFloats(attribute);
  return { array, itemSize, normalized };
}

function packClip({ name, duration, tracks }: AnimationClip): PackedModel['clip'] {
  const packed = tracks.map((track) => ({
    type: track.ValueTypeName,
    name: track.name,
    times: track.times.slice(),
    values: track.values.slice(),
    interpolation: track.getInterpolation(),
  }));
  return { name, duration, tracks: packed };
}
