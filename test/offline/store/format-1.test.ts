// Written out in full, as a release of format 1 stored it. It must open in every later release.
import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { expect, test, vi } from 'vitest';
import { damagedAmong } from '../../../src/offline/store/check';
import { findByPath, findByUrl, readContent, readCover, readFiles, readTours } from '../../../src/offline/store/read';

vi.stubGlobal('location', new URL('https://app.test/vantage/'));

test('a library of format 1 opens whole', async () => {
  const old = await openDB('vantage:/vantage/:library', 1, {
    upgrade(database) {
      database.createObjectStore('tours', { keyPath: 'id' });
      database.createObjectStore('files', { keyPath: ['tour', 'generation', 'path'] }).createIndex('url', 'url');
      database.createObjectStore('parts');
      database.createObjectStore('covers');
    },
  });
  const id = '0123456789ab';
  const url = 'https://site.test/hall.jpg';
  const copy = { generation: 'g1', files: 1, tourHash: 't', planHash: 'p', bytes: 6, savedAt: 2 };
  await old.put('tours', { id, title: 'Hall', addedAt: 1, link: url, copy });
  await old.put('files', {
    tour: id,
    generation: 'g1',
    path: 'media/hall.jpg',
    url,
    expected: 'picture',
    guess: 9,
    size: 6,
    content: 'c1',
    stored: 6,
    state: 'whole',
  });
  await old.put('parts', new Blob(['abcd']), [id, 'c1', 0]);
  await old.put('parts', new Blob(['ef']), [id, 'c1', 4]);
  await old.put('covers', new Blob(['cover']), id);
  old.close();

  const [tour] = await readTours();
  expect(tour).toMatchObject({ id, title: 'Hall', copy: { bytes: 6 } });
  expect(await damagedAmong(id, await readFiles(id, tour.copy))).toEqual([]);
  for (const file of [await findByPath(id, 'media/hall.jpg'), await findByUrl(url)])
    expect(await (await readContent(file)).text()).toBe('abcdef');
  expect(await (await readCover(id)).text()).toBe('cover');
});
