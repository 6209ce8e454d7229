import { expect, test, vi } from 'vitest';
import { buildModel } from '../../../../src/media/models/worker/build-model';
import { modelParts } from '../../../../src/tour/model-parts';

vi.stubGlobal('self', globalThis);
vi.stubGlobal('createImageBitmap', async () => ({ width: 4, height: 4 }));

const SITE = 'https://site.test/';
const SKIN = { 'skin.png': 'a picture of some kind' };
const CORNERS = [
  [0, 0, 0],
  [0.2, 0, 0],
  [0, 0.2, 0],
];
const vertices = (write = (corner) => corner) => CORNERS.map((corner) => `v ${write(corner).join(' ')}\n`).join('');

/** Builds the first of `files`. */
const build = (files) =>
  buildModel({ src: SITE + Object.keys(files)[0] }, async (url) => new Blob([files[url.slice(SITE.length)]]));
const kindsIn = ({ type, geometry, children = [] }) => (geometry ? [type] : children.flatMap(kindsIn));

test.for([
  ['Tr 1.000000', 1],
  ['Tr 0.25', 0.75],
  ['d 0.5\nTr 1', 0.5],
])('an MTL with %j has the opacity %d', async ([lines, opacity]) => {
  const { materials } = await build({
    'a.obj': `mtllib a.mtl\n${vertices()}usemtl m\nf 1 2 3\n`,
    'a.mtl': `newmtl m\nKd 1 1 1\n${lines}\n`,
  });
  expect(materials[0].opacity ?? 1).toBe(opacity);
});

test('a loose edge leaves its object solid, and an object of lines stays one', async () => {
  const { object } = await build({ 'a.obj': `o solid\n${vertices()}f 1 2 3\nl 1 2\no wire\nl 1 3\n` });
  expect(kindsIn(object).sort()).toEqual(['LineSegments', 'Mesh']);
});

test('an OBJ in a survey’s coordinates keeps its place and its centimetres', async () => {
  const far = vertices(([x, y, z]) => [x + 500_000.1, y + 5_300_000.1, z]);
  const { box } = await build({ 'a.obj': `${far}o one\nf 1 2 3\no two\nf 3 2 1\n` });
  expect([box.min[1], box.max[1]]).toEqual([expect.closeTo(5_300_000.1, 3), expect.closeTo(5_300_000.3, 3)]);
});

test.for([
  ['255 0 255', [1, 0, 1]],
  ['0 255.0 0', [0, 1, 0]],
  ['1 0 1', [1, 0, 1]],
  ['1.000000 5.0e-09 1', [1, 0, 1]],
  ['1 5e-09 1', [1, 0, 1]],
])('an OBJ’s vertex colour %s is %j', async ([written, colour]) => {
  const { geometries } = await build({ 'a.obj': `${vertices((corner) => [...corner, written])}f 1 2 3\n` });
  const read = [...Object.values(geometries)[0].attributes.color.array.slice(0, 3)];
  expect(read).toEqual(colour.map((value) => expect.closeTo(value, 3)));
});

test('a PLY’s texture is shown, and listed for saving', async () => {
  const ply = [
    'ply\nformat ascii 1.0\ncomment TextureFile skin.png\nelement vertex 3',
    'property float x\nproperty float y\nproperty float z\nelement face 1',
    'property list uchar int vertex_indices\nproperty list uchar float texcoord\nend_header',
    ...CORNERS.map((corner) => corner.join(' ')),
    '3 0 1 2 6 0 0 1 0 1 1\n',
  ].join('\n');
  const { materials, textures } = await build({ 'a.ply': ply, ...SKIN });
  expect(materials[0]).toMatchObject({ map: textures[0].uuid, color: 0xffffff });
  expect(await modelParts({ url: `${SITE}a.ply`, role: 'model' }, async () => Buffer.from(ply))).toEqual([
    { path: 'skin.png', role: 'texture' },
  ]);
});

/** A hexagon, a square and a pentagon, each with its corners' places as their texture's, and then an edge. */
function polygonsPly(format, lineEnd) {
  const corners = [
    [1, 0],
    [2, 0],
    [3, 1],
    [2, 2],
    [1, 2],
    [0, 1],
    [4, 0],
    [5, 0],
    [5, 1],
    [4, 1],
    [4.5, 2],
  ];
  const faces = [
    [0, 1, 2, 3, 4, 5],
    [6, 7, 8, 9],
    [6, 7, 8, 10, 9],
  ];
  const header = [
    `ply\nformat ${format} 1.0\ncomment für Ærø\nelement vertex ${corners.length}`,
    'property float x\nproperty float y\nproperty double z\nelement face 3\nproperty short flags',
    'property list ushort int vertex_indices\nproperty list uchar float texcoord\nelement edge 1',
    'property int vertex1\nproperty int vertex2\nend_header\n',
  ].join('\n');
  const list = (countType, type, values) => [[countType, values.length], ...values.map((value) => [type, value])];
  const rows = [
    ...corners.map(([x, y]) => [
      ['Float32', x],
      ['Float32', y],
      ['Float64', 0],
    ]),
    ...faces.map((face) => [
      ['Int16', 7],
      ...list('Uint16', 'Int32', face),
      ...list(
        'Uint8',
        'Float32',
        face.flatMap((index) => corners[index]),
      ),
    ]),
    [
      ['Int32', 0],
      ['Int32', 1],
    ],
  ];
  const binary = ([type, value]) => {
    const view = new DataView(new ArrayBuffer(type.match(/\d+/)[0] / 8));
    view[`set${type}`](0, value, format === 'binary_little_endian');
    return view;
  };
  const text = (row) => row.map(([, value]) => value).join(' ') + lineEnd;
  return new Blob([
    header.replaceAll('\n', lineEnd),
    ...(format === 'ascii' ? rows.map(text) : rows.flat().map(binary)),
  ]);
}

test.for([
  ['ascii', '\n'],
  ['ascii', '\r\n'],
  ['binary_little_endian', '\n'],
  ['binary_little_endian', '\r\n'],
  ['binary_big_endian', '\n'],
])(
  'a PLY in %s with %j keeps its faces of over four corners, and says when it is cut off',
  async ([format, lineEnd]) => {
    const ply = polygonsPly(format, lineEnd);
    const { geometries, warnings } = await build({ 'a.ply': ply });
    const { position, uv } = Object.values(geometries)[0].attributes;
    const places = Array.from({ length: position.array.length / 3 }, (_, at) => [
      position.array[3 * at] + 1,
      position.array[3 * at + 1],
    ]);
    let area = 0;
    for (let at = 0; at < places.length; at += 3) {
      const [[ax, ay], [bx, by], [cx, cy]] = places.slice(at);
      area += ((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) / 2;
    }
    expect({ area, uv: [...uv.array], warnings }).toEqual({ area: 4 + 1 + 1.5, uv: places.flat(), warnings: [] });

    const said = await build({ 'a.ply': ply.slice(0, -20) }).then(
      (cut) => cut.warnings.join(),
      (error) => error.message,
    );
    expect(said).toMatch(/cut off/);
  },
);

test('a glTF material of specular and glossiness keeps its colour and its texture', async () => {
  const glossy = { diffuseFactor: [1, 0, 0, 1], diffuseTexture: { index: 0 }, glossinessFactor: 0.25 };
  const gltf = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [{ extensions: { KHR_materials_pbrSpecularGlossiness: glossy } }],
    textures: [{ source: 0 }],
    images: [{ uri: 'skin.png' }],
    accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [0, 0, 0], max: [0.2, 0.2, 0] }],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ uri: 'a.bin', byteLength: 36 }],
  };
  const files = { 'a.gltf': JSON.stringify(gltf), 'a.bin': new Float32Array(CORNERS.flat()), ...SKIN };
  const { materials, textures } = await build(files);
  expect(materials[0]).toMatchObject({ color: 0xff0000, map: textures[0].uuid, metalness: 0, roughness: 0.75 });
});
