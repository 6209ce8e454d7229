import { expect, test } from 'vitest';
import { listTourFiles, mapTourPaths, withLastingLinks } from '../../src/tour/tour-files';
import { readerOf, SITE } from './reading';

const list = async (scenes, files = {}, onUnreadable = undefined) => {
  const open = { tour: { version: 1, scenes }, base: `${SITE}tour.json`, warnings: [] };
  const found = await listTourFiles(open, readerOf(files), onUnreadable);
  return found.map(({ url, role, optional }) => `${role} ${url.replace(SITE, '')}${optional ? '?' : ''}`);
};

test('mapTourPaths changes every file’s path in a copy, and nothing else', () => {
  const tourWith = (path) => ({
    version: 1,
    icon: path('icon'),
    map: { plan: { src: path('plan') }, tiles: { url: 'base', credit: 'c' } },
    scenes: [
      {
        id: 'a',
        mine: { src: 'kept' },
        src: path('picture'),
        faces: { up: path('face') },
        tiles: { url: path('tile'), levels: [{ url: path('tile') }], preview: { src: path('preview') } },
        thumbnail: path('thumbnail'),
        captions: [{ src: path('captions') }],
        sounds: [{ src: path('sound') }],
        hotspots: [{ image: path('image'), sound: path('sound'), url: 'page' }],
        models: [{ src: path('model'), maps: { emission: path('texture') } }],
      },
    ],
  });
  const tour = tourWith(() => 'x');
  expect(mapTourPaths(tour, (path, role) => `${role}/${path}`)).toEqual(tourWith((role) => `${role}/x`));
  expect(tour).toEqual(tourWith(() => 'x'));
});

test('lists each file once, and every tile of every level and eye', async () => {
  const levels = [
    { width: 4, height: 2, url: 'small-{eye}.jpg' },
    { width: 5, height: 3 },
  ];
  const tiles = { url: '{z}/{eye}{y}{x:2}.jpg', levels, tileSize: 4, firstTile: 1, sparse: true };
  const scenes = [
    { id: 'a', src: 'a b.jpg', thumbnail: './a%20b.jpg' },
    { id: 'b', stereo: 'top-bottom', tiles },
  ];
  expect(await list(scenes)).toEqual([
    'picture a%20b.jpg',
    ...['small-l', 'small-r', '1/l101', '1/l102', '1/r101', '1/r102'].map((name) => `tile ${name}.jpg?`),
  ]);
});

test('lists the materials, textures and buffers of models', async () => {
  const json = Buffer.from(JSON.stringify({ images: [{ uri: 'skin.png' }, { bufferView: 0 }] }));
  const header = Buffer.from('glTF\x02\0\0\0\0\0\0\0\0\0\0\0JSON');
  header.writeUInt32LE(json.length, 12);
  const files = {
    'm/a.obj': 'v 0 0 0\r\nmtllib my a.mtl\r\n',
    'm/my a.mtl': 'map_Kd -s 1 1 1 -clamp on .\\maps\\old wood.jpg\nmap_Ks file:///elsewhere.jpg',
    'd.ply': 'ply\nend_header',
    'b.gltf': { buffers: [{ uri: 'b.bin' }, { uri: 'data:,' }] },
    'c.glb': Buffer.concat([header, json, Buffer.from([0xff, 0xfe])]),
  };
  const models = ['m/a.obj', 'b.gltf', 'c.glb', 'd.ply'].map((src) => ({ src }));
  expect((await list([{ id: 'a', models }], files)).slice(4)).toEqual([
    'material m/my%20a.mtl?',
    'buffer b.bin',
    'texture skin.png?',
    'texture m/maps/old%20wood.jpg?',
    // A path on its author's disk is looked for beside the material.
    'texture m/elsewhere.jpg?',
  ]);
});

test('a model that cannot be read fails the list, unless the caller takes the error', async () => {
  const scenes = [{ id: 'a', models: [{ src: 'gone.obj' }] }];
  await expect(list(scenes)).rejects.toThrow('gone.obj: The file was not found.');
  const unreadable = [];
  expect(await list(scenes, {}, (file) => unreadable.push(file.scene))).toEqual(['model gone.obj']);
  expect(unreadable).toEqual(['a']);
});

test('a copy of a tour on the web still leads to its pages and base tiles', () => {
  const tourWith = (page, tiles) => ({
    map: { tiles: { url: tiles } },
    scenes: [{ hotspots: [{ url: page }, { url: 'http://example.org' }] }],
  });
  const tour = tourWith('../menu.html#tea', 'map/{z}/{x}/{y}.png');
  expect(withLastingLinks(tour, `${SITE}a/tour.json`)).toEqual(
    tourWith(`${SITE}menu.html#tea`, `${SITE}a/map/{z}/{x}/{y}.png`),
  );
  expect(withLastingLinks(tour, 'file:///files-1/tour.json')).toBe(tour);
});
