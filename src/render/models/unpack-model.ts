import {
  BufferAttribute,
  BufferGeometry,
  type Material,
  MeshPhongMaterial,
  type Object3D,
  ObjectLoader,
  Sphere,
  type Texture,
  TextureSource,
  Vector3,
  type WebGLRenderer,
} from 'three';
import type { PackedAttribute, PackedGeometry, PackedModel } from '../../media/models/protocol';
import { reflectSurroundings } from './phong-reflection';

/** What `ObjectLoader` can do, where its published types fall short. */
interface PartLoader extends Pick<ObjectLoader, 'parseTextures' | 'parseMaterials'> {
  parseObject(json: unknown, geometries: Record<string, BufferGeometry>, materials: Record<string, Material>): Object3D;
  parseSkeletons(json: unknown, root: Object3D): unknown;
  bindSkeletons(root: Object3D, skeletons: unknown): void;
}

/** Makes three's objects round the memory that the worker filled. Nothing here grows with the number of vertices. */
export async function unpackModel(
  packed: PackedModel,
  renderer: WebGLRenderer,
): Promise<{ root: Object3D; textures: Texture[] }> {
  const loader = new ObjectLoader() as unknown as PartLoader;
  const textures: Record<string, Texture | null> = loader.parseTextures(
    packed.textures,
    mapValues(packed.images, (image) => new TextureSource(image)),
  );
  if (Object.values(packed.images).some((image) => 'ktx2' in image)) {
    const { transcodeTextures } = await import('./transcode-textures');
    await transcodeTextures(textures, renderer, (warning) => packed.warnings.push(warning));
  }
  const materials = loader.parseMaterials(packed.materials, textures as Record<string, Texture>);
  for (const material of Object.values(materials))
    if (material instanceof MeshPhongMaterial) reflectSurroundings(material);
  const root = loader.parseObject(packed.object, mapValues(packed.geometries, unpackGeometry), materials);
  loader.bindSkeletons(root, loader.parseSkeletons(packed.skeletons, root));
  return { root, textures: Object.values(textures).filter((texture) => texture !== null) };
}

function mapValues<T, U>(record: Record<string, T>, change: (value: T) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

const unpackAttribute = ({ array, itemSize, normalized }: PackedAttribute): BufferAttribute =>
  new BufferAttribute(array, itemSize, normalized);

function unpackGeometry({ attributes, index, morphs, morphsAreRelative, sphere }: PackedGeometry): BufferGeometry {
  const geometry = new BufferGeometry().setIndex(index ? unpackAttribute(index) : null);
  geometry.attributes = mapValues(attributes, unpackAttribute);
  geometry.morphAttributes = mapValues(morphs, (targets) => targets.map(unpackAttribute));
  geometry.morphTargetsRelative = morphsAreRelative;
  geometry.boundingSphere = new Sphere(new Vector3(...sphere.centre), sphere.radius);
  return geometry;
}
