import { readdirSync, readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { NodeIO } from '@gltf-transform/core';
import { Parser } from 'm3u8-parser';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { toDegrees, wrapDegrees } from '../../src/geometry/angles';
import { viewAt } from '../../src/geometry/track';
import { inspectTour } from '../../src/tour/read-tour';
import { listTourFiles } from '../../src/tour/tour-files';
import { translatedParts } from '../../src/tour/translated-parts';

const FOLDER = new URL('../../public/demo/', import.meta.url);
const SITE = 'https://example.test/demo/';

const pathOf = (name) => fileURLToPath(new URL(name.replace(SITE, ''), FOLDER));
const readFile = async (url) => readFileSync(pathOf(url));
const { tour, findings } = await inspectTour(await readFile('tour.json'), `${SITE}tour.json`, readFile);

const onDisk = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
  .map(pathOf)
  .filter((path) => statSync(path).isFile());
const video = tour.scenes.find(({ src }) => src.endsWith('.m3u8'));
const photos = tour.scenes.filter((scene) => scene !== video);
const linksOf = (scene) => scene.hotspots.filter(({ to }) => to);
const links = tour.scenes.flatMap((from) =>
  linksOf(from).map((link) => ({ from, link, to: tour.scenes.find(({ id }) => id === link.to) })),
);

function playlistAt(url) {
  const parser = new Parser();
  parser.push(readFileSync(pathOf(url), 'utf8'));
  parser.end();
  return parser.manifest;
}

const besideMaster = (name) => new URL(name, SITE + video.src).href;
const renditions = playlistAt(video.src).playlists.map(({ uri, attributes }) => ({
  url: besideMaster(uri),
  attributes,
  segments: playlistAt(besideMaster(uri)).segments,
}));
const secondsOf = ({ segments }) => segments.reduce((sum, { duration }) => sum + duration, 0);
const degreesApart = (a, b) => Math.abs(wrapDegrees(a - b));

describe('the demo', () => {
  test('reads with no warning and no unknown key', () => {
    expect(findings).toEqual([]);
  });

  test('has every file that it names, and no other', async () => {
    const listed = await listTourFiles({ tour, base: `${SITE}tour.json`, warnings: [] }, readFile);
    const streamed = renditions.flatMap(({ url, segments }) => [
      url,
      ...segments.flatMap(({ uri, map }) => [uri, map.uri].map(besideMaster)),
    ]);
    const named = new Set(['tour.json', ...listed.map(({ url }) => url), ...streamed].map(pathOf));
    expect(onDisk.toSorted()).toEqual([...named].sort());
  });

  test('has each of its texts in six more languages', () => {
    const languages = ['ar', 'de', 'es', 'fr', 'ja', 'zh-Hans'];
    for (const part of translatedParts(tour)) {
      for (const key of ['title', 'label', 'text'].filter((each) => each in part)) {
        const having = Object.entries(part.translations).flatMap(([tag, words]) => (words[key] ? tag : []));
        expect(having.sort(), part[key]).toEqual(languages);
      }
    }
  });

  test('takes 8 MB at most', () => {
    expect(onDisk.reduce((sum, path) => sum + statSync(path).size, 0)).toBeLessThanOrEqual(8_000_000);
  });

  test('has three whole photos, 4096 pixels wide or more', async () => {
    expect(photos.length).toBeGreaterThanOrEqual(3);
    for (const { src } of photos) {
      const { width, height } = await sharp(pathOf(src)).metadata();
      expect(width).toBeGreaterThanOrEqual(4096);
      expect(height).toBe(width / 2);
    }
  });

  test('reaches every scene from the first', () => {
    const reached = new Set([tour.start]);
    for (const id of reached) for (const { from, to } of links) if (from.id === id) reached.add(to.id);
    expect(reached).toEqual(new Set(tour.scenes.map(({ id }) => id)));
  });

  test('has a way back from every link, which lies behind whoever arrives', () => {
    for (const { from, link, to } of links) {
      const back = linksOf(to).find((other) => other.to === from.id);
      expect(back, `${to.id} to ${from.id}`).toBeDefined();
      expect(degreesApart(link.view.yaw, back.yaw)).toBeCloseTo(180, 1);
    }
  });

  test('points each link towards its scene on the floor plan', async () => {
    const { width, height } = await sharp(pathOf(tour.map.plan.src)).metadata();
    for (const { from, link, to } of links) {
      const bearing = toDegrees(Math.atan2((to.plan.x - from.plan.x) * width, (from.plan.y - to.plan.y) * height));
      // A door need not lie on the straight line between two cameras.
      expect(degreesApart(from.north + link.yaw, bearing), `${from.id} to ${to.id}`).toBeLessThan(30);
    }
  });

  test('has a video in two renditions of one length', () => {
    expect(renditions.map(({ attributes }) => attributes.RESOLUTION.width)).toEqual([1536, 3072]);
    expect(secondsOf(renditions[0])).toBe(secondsOf(renditions[1]));
  });

  test('has a moving hotspot that is back at its start when the video loops', () => {
    const { track } = video.hotspots.find((hotspot) => hotspot.track);
    const seconds = secondsOf(renditions[0]);
    expect(video.loop).toBe(true);
    expect(track.keys.at(-1).t).toBe(seconds);
    expect(viewAt(track, seconds)).toEqual(viewAt(track, 0));
    expect(degreesApart(viewAt(track, seconds / 2).yaw, viewAt(track, 0).yaw)).toBeGreaterThan(10);
  });

  test('has a labelled model that can be read', async () => {
    const [{ src, label }] = tour.scenes.flatMap(({ models = [] }) => models);
    const [mesh] = (await new NodeIO().read(pathOf(src))).getRoot().listMeshes();
    expect(label).toBe('Armillary sphere');
    expect(mesh.listPrimitives().map((part) => part.getIndices().getCount() > 0)).toEqual([true, true, true]);
  });
});
