// libheif's C interface, as its WebAssembly build offers it. The browser's worker and the command both use it.
import type { Size } from '../../geometry/layout';
import type { RgbPicture } from './bmp';

type Call = (...pointersAndNumbers: number[]) => number;
type Name =
  | 'context_alloc'
  | 'context_free'
  | 'context_read_from_memory_without_copy'
  | 'context_get_primary_image_handle'
  | 'image_handle_release'
  | 'image_handle_get_width'
  | 'image_handle_get_height'
  | 'image_handle_get_raw_color_profile_size'
  | 'image_handle_get_raw_color_profile'
  | 'image_handle_get_image_tiling'
  | 'image_handle_decode_image_tile'
  | 'decode_image'
  | 'image_get_primary_width'
  | 'image_get_primary_height'
  | 'image_get_plane_readonly'
  | 'image_release';

export type Libheif = Record<`_heif_${Name}` | '_malloc' | '_free', Call> & { HEAPU8: Uint8Array; HEAP32: Int32Array };

/** What `libheif-bundle.mjs` exports. */
export type LibheifModule = { default(): Libheif | Promise<Libheif> };

/** A part of the upright picture. It may reach past the edges, and its pixels last only until the next is asked for. */
interface Piece extends RgbPicture {
  x: number;
  y: number;
}

export interface HeifPicture extends Size {
  /** Its ICC profile, which the pixels have not been through. */
  profile?: Uint8Array;
  pieces: Iterable<Piece>;
}

const [RGB, INTERLEAVED] = [1, 10];
/** Room for a call's error and for its result. */
const [ERROR_BYTES, RESULT_BYTES] = [16, 128];

/**
 * Hands a file's primary picture to `use`, tile by tile, since WebAssembly never gives memory back. Throws for a file
 * that libheif cannot decode.
 */
export async function withHeif<T>(
  lib: Libheif,
  file: Uint8Array,
  use: (picture: HeifPicture) => Promise<T>,
): Promise<T> {
  const cleanUps: (() => void)[] = [];
  const owned = (pointer: number, release: Call = lib._free): number => {
    if (!pointer) throw new Error('libheif has no memory');
    cleanUps.unshift(() => release(pointer));
    return pointer;
  };
  try {
    const error = owned(lib._malloc(ERROR_BYTES + RESULT_BYTES));
    const result = error + ERROR_BYTES;
    const word = (pointer: number): number => lib.HEAP32[pointer >>> 2] ?? 0;
    /** Gives the first word of the result. */
    const call = (run: Call, ...values: number[]): number => {
      run(error, ...values);
      if (word(error)) throw new Error(`libheif gave error ${word(error)}.${word(error + 4)}`);
      return word(result);
    };

    const bytes = owned(lib._malloc(file.length));
    lib.HEAPU8.set(file, bytes);
    const context = owned(lib._heif_context_alloc(), lib._heif_context_free);
    call(lib._heif_context_read_from_memory_without_copy, context, bytes, file.length, 0);
    const handle = owned(
      call(lib._heif_context_get_primary_image_handle, context, result),
      lib._heif_image_handle_release,
    );

    const [width, height] = [lib._heif_image_handle_get_width(handle), lib._heif_image_handle_get_height(handle)];

    function readProfile(): Uint8Array | undefined {
      const length = lib._heif_image_handle_get_raw_color_profile_size(handle);
      if (!length) return undefined;
      const start = owned(lib._malloc(length));
      call(lib._heif_image_handle_get_raw_color_profile, handle, start);
      return lib.HEAPU8.slice(start, start + length);
    }

    function* pieceOf(image: number, x: number, y: number): Generator<Piece> {
      const start = lib._heif_image_get_plane_readonly(image, INTERLEAVED, result) >>> 0;
      const size = {
        width: lib._heif_image_get_primary_width(image),
        height: lib._heif_image_get_primary_height(image),
      };
      try {
        yield { x, y, ...size, rgb: lib.HEAPU8.subarray(start), stride: word(result) };
      } finally {
        lib._heif_image_release(image);
      }
    }

    function* pieces(): Generator<Piece> {
      call(lib._heif_image_handle_get_image_tiling, handle, 1, result);
      const field = (index: number): number => word(result + 4 * index);
      const [columns, rows, across, down] = [field(1), field(2), field(3), field(4)];
      // libheif says on which sides a turned grid overhangs, but is wrong about how far, and about any crop.
      const [top, left] = [field(7) && rows * down - height, field(8) && columns * across - width];
      const isCropped = field(5) !== width || field(6) !== height;
      if (isCropped || columns * rows === 1) {
        yield* pieceOf(call(lib._heif_decode_image, handle, result, RGB, INTERLEAVED, 0), 0, 0);
        return;
      }
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          const tile = call(lib._heif_image_handle_decode_image_tile, handle, result, RGB, INTERLEAVED, 0, column, row);
          yield* pieceOf(tile, column * across - left, row * down - top);
        }
      }
    }

    return await use({ width, height, profile: readProfile(), pieces: pieces() });
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
}
