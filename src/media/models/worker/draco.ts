import type { DecoderModule, DracoDecoderModule } from 'draco3dgltf';
// @ts-expect-error The package has types only for its entry point, which would bring the encoder too.
import createDecoder from 'draco3dgltf/draco_decoder_gltf_nodejs.js';
import { BufferAttribute, BufferGeometry, type TypedArray } from 'three';

/** `ids` and `types` give each attribute's number in the data, and the name of the typed array that it fills. */
type Decode = (bytes: ArrayBuffer, ids: Record<string, number>, types: Record<string, string>) => BufferGeometry;

const ARRAYS = {
  Float32Array: [Float32Array, 'DT_FLOAT32'],
  Int8Array: [Int8Array, 'DT_INT8'],
  Int16Array: [Int16Array, 'DT_INT16'],
  Uint8Array: [Uint8Array, 'DT_UINT8'],
  Uint16Array: [Uint16Array, 'DT_UINT16'],
  Uint32Array: [Uint32Array, 'DT_UINT32'],
} as const;

let started: Promise<Decode> | undefined;

/** three's own Draco loader would start more workers, from blobs, and bring three copies of the decoder. */
export function startDraco(): Promise<Decode> {
  started ??= (async () => {
    const response = await fetch(new URL('draco3dgltf/draco_decoder_gltf.wasm', import.meta.url));
    const draco = await (createDecoder as DracoDecoderModule)({ wasmBinary: await response.arrayBuffer() });
    return (bytes, ids, types) => decode(draco, bytes, ids, types);
  })();
  return started;
}

function decode(draco: DecoderModule, ...[bytes, ids, types]: Parameters<Decode>): BufferGeometry {
  const [decoder, buffer, mesh] = [new draco.Decoder(), new draco.DecoderBuffer(), new draco.Mesh()];
  /** Copies out what `write` puts in the decoder's memory. */
  const take = (
    type: keyof typeof ARRAYS,
    length: number,
    write: (bytes: number, address: number) => void,
  ): TypedArray => {
    const [Values] = ARRAYS[type];
    const size = length * Values.BYTES_PER_ELEMENT;
    const address = draco._malloc(size);
    write(size, address);
    const values = new Values(draco.HEAPU8.slice(address, address + size).buffer);
    draco._free(address);
    return values;
  };
  try {
    buffer.Init(new Int8Array(bytes), bytes.byteLength);
    const status = decoder.DecodeBufferToMesh(buffer, mesh);
    if (!status.ok()) throw new Error(status.error_msg());
    const corners = take('Uint32Array', mesh.num_faces() * 3, (...place) =>
      decoder.GetTrianglesUInt32Array(mesh, ...place),
    );
    const geometry = new BufferGeometry().setIndex(new BufferAttribute(corners, 1));
    for (const [name, id] of Object.entries(ids)) {
      const attribute = decoder.GetAttributeByUniqueId(mesh, id);
      const type = (types[name] ?? 'Float32Array') as keyof typeof ARRAYS;
      const values = take(type, mesh.num_points() * attribute.num_components(), (...place) =>
        decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco[ARRAYS[type][1]], ...place),
      );
      geometry.setAttribute(name, new BufferAttribute(values, attribute.num_components()));
    }
    return geometry;
  } finally {
    for (const each of [mesh, buffer, decoder]) draco.destroy(each);
  }
}
