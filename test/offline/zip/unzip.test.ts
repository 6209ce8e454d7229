import { BlobReader, BlobWriter, ZipWriter } from '@zip.js/zip.js';
import { expect, test } from 'vitest';
import { unzipFiles } from '../../../src/offline/zip/unzip';
import { zipFiles } from '../../../src/offline/zip/zip';

async function compressed(files, options = {}) {
  const writer = new ZipWriter(new BlobWriter(), { useWebWorkers: false, dataDescriptor: false, ...options });
  for (const [path, text] of Object.entries(files)) await writer.add(path, new BlobReader(new Blob([text])));
  return writer.close();
}

const stored = (files) =>
  new Response(zipFiles(Object.entries(files).map(([path, text]) => ({ path, blob: new Blob([text]) })))).blob();

async function texts(zip) {
  const files = await unzipFiles(zip, 'tour.zip');
  return Object.fromEntries(await Promise.all(files.map(async ({ path, blob }) => [path, await blob.text()])));
}

async function altered(zip, change) {
  const bytes = Buffer.from(await zip.arrayBuffer());
  change(bytes);
  return new Blob([bytes]);
}

/** Makes both headers of a zip's only file claim another unpacked size. */
const claiming = (zip, size) =>
  altered(zip, (bytes) => {
    bytes.writeUInt32LE(size, 22);
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
  });

const FILES = { 'tour.json': '{}', 'größe 100%/#1 写真.jpg': 'pixels'.repeat(1000), empty: '' };

test.each([stored, compressed])('gives back every name and byte (%#)', async (make) => {
  expect(await texts(await make(FILES))).toEqual(FILES);
});

test('reads backslashes as folders and leaves out system clutter', async () => {
  const zip = await compressed({ 'a\\b.jpg': 'b', './c.jpg': 'c', '__MACOSX/a/._b.jpg': 'x', 'a/.DS_Store': 'x' });
  expect(await texts(zip)).toEqual({ 'a/b.jpg': 'b', 'c.jpg': 'c' });
});

test.each(['../x', 'a/../../x', '/x', 'C:\\x', '..\\x'])('refuses the path %s', async (path) => {
  const zip = await altered(await compressed({ ['_'.repeat(path.length)]: 'x' }), (bytes) => {
    for (const at of [30, bytes.indexOf('PK\x01\x02') + 46]) bytes.write(path, at);
  });
  await expect(texts(zip)).rejects.toThrow(/^tour.zip: It holds a path that leaves its folder/);
});

test('refuses a zip that unpacks past the limit, and one that hides its size', async () => {
  const zip = await compressed({ a: '0'.repeat(1e6) });
  await expect(texts(await claiming(zip, 300e6))).rejects.toThrow(/past the limit/);
  await expect(texts(await claiming(zip, 10))).rejects.toThrow(/damaged/);
});

test('names a password, a cut and a changed byte', async () => {
  await expect(texts(await compressed(FILES, { password: 'x' }))).rejects.toThrow(/password/);
  const zip = await stored(FILES);
  await expect(texts(zip.slice(0, 3000))).rejects.toThrow(/damaged or cut off/);
  await expect(texts(await altered(zip, (bytes) => bytes.write('!', 3000)))).rejects.toThrow(/damaged or cut off/);
});

test('a file that cannot be had fails the stream', async () => {
  async function* files() {
    yield { path: 'a', blob: new Blob(['a']) };
    throw new Error('gone');
  }
  await expect(new Response(zipFiles(files())).blob()).rejects.toThrow('gone');
});

test('an SVG gets the type without which no browser shows it', async () => {
  const [{ blob }] = await unzipFiles(await stored({ 'Plan.SVG': '<svg/>' }), 'tour.zip');
  expect(blob.type).toBe('image/svg+xml');
});
