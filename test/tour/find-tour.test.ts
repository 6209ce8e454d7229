import { expect, test } from 'vitest';
import { findTour } from '../../src/tour/find-tour';
import { readerOf } from './reading';

const PANNELLUM = { panorama: 'a.jpg' };

test.each([
  ['tour.json', { 'tour.xml': '<krpano>', 'tour.json': 'broken', 'demo/tour.json': '' }],
  ['vtour/tour.xml', { 'vtour/skin/vtourskin.xml': '<krpano>', 'vtour/tour.xml': '<krpano>' }],
  ['app-files/data.js', { 'app-files/index.js': '', 'app-files/data.js': 'var APP_DATA = { "scenes": [] }' }],
  ['house.json', { 'config.json': { theme: 'dark' }, 'house.json': PANNELLUM }],
  [
    'example-tour.json',
    { 'example-cube.json': PANNELLUM, 'example-tour.json': Buffer.from('\ufeff{scenes:{', 'utf16le') },
  ],
  [undefined, { 'a.jpg': '', 'notes.json': { panorama: true }, 'a.xml': '<xmp/>', 'tour.schema.json': { scenes: {} } }],
  [undefined, { '__MACOSX/tour.json': '', '.old/tour.json': '' }],
])('finds %s', async (expected, files) => {
  expect(await findTour(Object.keys(files), readerOf(files))).toBe(expected);
});
