import { expect, test } from 'vitest';
import { tourFromFiles } from '../../src/tour/from-files';

const KINDS = { jpg: 'photo', mp4: 'video', ts: 'video', m3u8: 'hls', obj: 'model', vtt: 'captions' };
const scenesOf = (...paths) =>
  tourFromFiles(paths.map((path) => ({ path, kind: KINDS[path.split('.').at(-1)] }))).scenes;
const sourcesOf = (...paths) => scenesOf(...paths).map(({ src }) => src);

test('scenes come in natural order, with encoded paths and ids of their own', () => {
  expect(scenesOf('Room 10.jpg', 'Room #2.jpg', 'up/room 10.mp4', 'Vase.obj')).toEqual([
    { id: 'room-2', title: 'Room #2', src: 'Room%20%232.jpg' },
    { id: 'room-10', title: 'Room 10', src: 'Room%2010.jpg' },
    { id: 'room-10-2', title: 'room 10', src: 'up/room%2010.mp4' },
    { id: 'vase', title: 'Vase', models: [{ src: 'Vase.obj' }] },
  ]);
  expect(sourcesOf('10.jpg', '9.jpg')).toEqual(['9.jpg', '10.jpg']);
});

test.each([
  ['hall_', 'f r b l u d'],
  ['hall/', 'Front Right Back Left Top Bottom'],
  ['hall-', 'pz px nz nx py ny'],
  ['hall.', 'posz posx negz negx posy negy'],
])('six faces named %s%s are one cube', (prefix, words) => {
  const [front, right, back, left, up, down] = words.split(' ').map((word) => `${prefix}${word}.jpg`);
  expect(scenesOf(front, right, back, left, up, down)).toEqual([
    { id: 'hall', title: 'hall', faces: { front, right, back, left, up, down } },
  ]);
  expect(scenesOf(front, right, back, left, up)).toHaveLength(5);
});

test('photos that are merely numbered or lettered are no cube', () => {
  expect(scenesOf(...[...'012345'].map((digit) => `pano${digit}.jpg`))).toHaveLength(6);
  expect(scenesOf(...[...'abcdefghijklmnopqrstu'].map((letter) => `room-${letter}.jpg`))).toHaveLength(21);
});

test('captions join their video', () => {
  expect(scenesOf('walk.mp4', 'walk.vtt', 'walk.pt-BR.vtt', 'other.vtt')).toMatchObject([
    { captions: [{ src: 'walk.pt-BR.vtt', language: 'pt-BR' }, { src: 'walk.vtt' }] },
  ]);
});

test('a stream’s parts are no scenes', () => {
  const river = ['river/master.m3u8', 'river/720p.m3u8', 'river/0/index.m3u8', 'river/0/a1.ts', 'river/0/init.mp4'];
  expect(scenesOf(...river)).toEqual([{ id: 'river', title: 'river', src: 'river/master.m3u8' }]);
  expect(sourcesOf('a.m3u8', 'a_1.m3u8', 'a0.ts', 'b.m3u8', 'clip.mp4')).toEqual(['a.m3u8', 'b.m3u8', 'clip.mp4']);
});
