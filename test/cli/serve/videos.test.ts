import sharp from 'sharp';
import { expect, test } from 'vitest';
import { readCatalogue } from '../../../src/tour/catalogue/read-catalogue';
import { chartPhoto, chartVideo, degreesApart, directionOfColour } from '../../support/chart';
import { copyOf, folderOf, servers } from '../../support/command';
import { scratchFolder } from '../../support/files';

const scratch = scratchFolder();
const serve = servers();
const videos = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`Coast/Day ${index + 1}.mp4`, 'never opened']));

async function ownTour(folder) {
  const { url } = await serve([folder]);
  const address = url + /name="vantage-tour" content="([^"]+)"/.exec(await (await fetch(url)).text())[1];
  return { address, document: await (await fetch(address)).json() };
}

test('a folder of more videos than a tour may have is a feed, with its lists, captions and thumbnails', async () => {
  const more = { 'Lake #1.mp4': copyOf(chartVideo()), 'Lake #1.de.vtt': 'WEBVTT', 'hall.png': copyOf(chartPhoto()) };
  const { address, document } = await ownTour(folderOf(scratch, { ...videos(5001), ...more }));
  const { title, lists } = readCatalogue(document, address);
  expect([title, ...lists.map(({ name, entries }) => `${name} ${entries.length}`)]).toEqual([
    'Holiday',
    'Coast 5001',
    'Holiday 2',
  ]);

  const [hall, lake] = lists[1].entries;
  const { scenes } = await (await fetch(lake.url)).json();
  expect([lake.id, lake.title, scenes[0].captions[0].language]).toEqual(['lake-1', 'Lake #1', 'de']);
  expect((await fetch(new URL(scenes[0].src, lake.url), { method: 'HEAD' })).headers.get('Content-Type')).toBe(
    'video/mp4',
  );
  for (const { thumbnail } of [hall, lake]) {
    const picture = sharp(await (await fetch(thumbnail)).arrayBuffer());
    const pixel = await picture.extract({ left: 320, top: 0, width: 1, height: 1 }).raw().toBuffer();
    expect(degreesApart(directionOfColour([...pixel]), { yaw: 0, pitch: 30 })).toBeLessThan(3);
  }
  expect((await fetch(lists[0].entries[0].thumbnail)).status).toBe(404);
});

test('a folder with a tour file stays that tour', async () => {
  const tour = { version: 1, scenes: [{ id: 'a', src: 'Coast/Day 1.mp4' }] };
  expect((await ownTour(folderOf(scratch, { ...videos(30), 'tour.json': tour }))).document).toMatchObject(tour);
});
