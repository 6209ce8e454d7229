import sharp from 'sharp';

/** An OBJ of squares that face the viewer, a metre wide and side by side, one for each of `materials`. */
export function squaresObj(library, materials) {
  const squares = materials.map((material, index) => {
    const left = index - materials.length / 2;
    const corners = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(([x, y]) => `v ${left + x} ${y - 0.5} 0\nvt ${x} ${y}`);
    return `o part${index}\n${corners.join('\n')}\nusemtl ${material}\nf ${[1, 2, 3, 4].map((corner) => `${4 * index + corner}/${4 * index + corner}/1`).join(' ')}`;
  });
  return `mtllib ${library}\nvn 0 0 1\n${squares.join('\n')}\n`;
}

export const plainPng = (background, width = 8) =>
  sharp({ create: { width, height: width / 2, channels: 3, background } })
    .png()
    .toBuffer();

/** Each point is [x, y, z, red, green, blue]. */
export function pointsPly(points) {
  const properties = [
    ...['x', 'y', 'z'].map((name) => `float ${name}`),
    ...['red', 'green', 'blue'].map((name) => `uchar ${name}`),
  ];
  const header = [
    'ply',
    'format ascii 1.0',
    `element vertex ${points.length}`,
    ...properties.map((property) => `property ${property}`),
    'end_header',
  ];
  return `${[...header, ...points.map((point) => point.join(' '))].join('\n')}\n`;
}

/** A glTF of one red, unlit square, which its animation carries from x = -1 to x = 1 in two seconds. */
export async function slidingGlb(compression) {
  const { Document, NodeIO } = await import('@gltf-transform/core');
  const { ALL_EXTENSIONS, EXTMeshoptCompression, KHRDracoMeshCompression, KHRMaterialsUnlit } = await import(
    '@gltf-transform/extensions'
  );
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const unlit = document.createExtension(KHRMaterialsUnlit).createUnlit();
  const primitive = document
    .createPrimitive()
    .setAttribute(
      'POSITION',
      accessor('VEC3', new Float32Array([-0.3, -0.3, 0, 0.3, -0.3, 0, 0.3, 0.3, 0, -0.3, 0.3, 0])),
    )
    .setIndices(accessor('SCALAR', new Uint16Array([0, 1, 2, 0, 2, 3])))
    .setMaterial(document.createMaterial().setBaseColorFactor([1, 0, 0, 1]).setExtension('KHR_materials_unlit', unlit));
  const node = document.createNode().setMesh(document.createMesh().addPrimitive(primitive));
  document.createScene().addChild(node);
  const sampler = document
    .createAnimationSampler()
    .setInput(accessor('SCALAR', new Float32Array([0, 2])))
    .setOutput(accessor('VEC3', new Float32Array([-1, 0, 0, 1, 0, 0])));
  document
    .createAnimation('slide')
    .addSampler(sampler)
    .addChannel(document.createAnimationChannel().setTargetNode(node).setTargetPath('translation').setSampler(sampler));
  const io = new NodeIO().registerExtensions(ALL_EXTENSIONS);
  if (compression === 'meshopt') {
    const { MeshoptEncoder } = await import('meshoptimizer');
    await MeshoptEncoder.ready;
    document.createExtension(EXTMeshoptCompression).setRequired(true);
    io.registerDependencies({ 'meshopt.encoder': MeshoptEncoder });
  }
  if (compression === 'Draco') {
    document.createExtension(KHRDracoMeshCompression).setRequired(true);
    io.registerDependencies({ 'draco3d.encoder': await (await import('draco3dgltf')).default.createEncoderModule() });
  }
  return Buffer.from(await io.writeBinary(document));
}

/** A glTF of one white square that faces the viewer. */
export function squareGltf({ metallicFactor, roughnessFactor }) {
  const corners = Buffer.from(new Float32Array([-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0]).buffer);
  return JSON.stringify({
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, mode: 5, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { metallicFactor, roughnessFactor } }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 4, type: 'VEC3', min: [-1, -1, 0], max: [1, 1, 0] }],
    bufferViews: [{ buffer: 0, byteLength: corners.length }],
    buffers: [
      { byteLength: corners.length, uri: `data:application/octet-stream;base64,${corners.toString('base64')}` },
    ],
  });
}
