import { expect, test, vi } from 'vitest';
import { buildModel } from '../../../src/media/models/worker/build-model';
import { modelParts } from '../../../src/tour/model-parts';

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
