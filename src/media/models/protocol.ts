import type { InterpolationModes, TypedArray } from 'three';
import type { Vec3 } from '../../geometry/angles';
import type { Model } from '../../tour/tour';

/** A `Problem` loses its class between threads, so its parts travel as data. */
export interface Refusal {
  refusal: { file: string; reason: string; cure: string };
}

/** All of the paths are absolute URLs. */
export type ModelOrder = Pick<Model, 'src' | 'maps' | 'animation'>;

export interface PackedAttribute {
  array: TypedArray;
  itemSize: number;
  normalized: boolean;
}

export interface PackedGeometry {
  attributes: Record<string, PackedAttribute>;
  index?: PackedAttribute;
  morphs: Record<string, PackedAttribute[]>;
  morphsAreRelative: boolean;
  sphere: { centre: Vec3; radius: number };
}

/** A KTX2 file stays as it is, since what it is turned into depends on the GPU. */
export type PackedImage = ImageBitmap | { ktx2: ArrayBuffer; name: string };

interface PackedClip {
  name: string;
  duration: number;
  tracks: {
    type: string;
    name: string;
    times: Float32Array;
    values: Float32Array;
    interpolation: InterpolationModes;
  }[];
}

/** A model that is ready to draw: three's JSON format, but with all that is large in a form that needs no copying. */
export interface PackedModel {
  object: unknown;
  materials: unknown[];
  textures: { uuid: string; image: string }[];
  skeletons: unknown[];
  geometries: Record<string, PackedGeometry>;
  images: Record<string, PackedImage>;
  clip?: PackedClip;
  /** Round every part, through the whole of the animation. */
  box: { min: Vec3; max: Vec3 };
  warnings: string[];
}

export type ParseModel = (
  order: ModelOrder,
  read: (url: string) => Promise<Blob | Refusal>,
) => Promise<PackedModel | Refusal>;
