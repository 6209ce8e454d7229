import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rewriteApp, siteAppFiles } from '../../src/tour/site';
import { filesIn } from '../support/command';
import { APP } from '../support/files';

const readApp = (path) => readFile(join(APP, path));
const textOf = (files, path) => new TextDecoder().decode(files.get(path));
const siteOf = (title, read = readApp) => siteAppFiles({ title, tour: 'tour.json' }, read);

test('a site has every file of the app but its demo, and its worker last', async () => {
  const paths = [...(await siteOf('Hall')).keys()];
  expect(paths.toSorted()).toEqual(filesIn(APP).filter((path) => !path.startsWith('demo/')));
  expect(paths.at(-1)).toBe('sw.js');
});

test('its page opens its own tour, and its title stays text', async () => {
  const page = textOf(await siteOf('</title>"$&'), 'index.html');
  expect(page.match(/<meta name="vantage-tour"[^>]*>/g)).toEqual(['<meta name="vantage-tour" content="tour.json" />']);
  expect(page).toContain('<title>&#60;/title&#62;&#34;$&#38;</title>');
});

test.each([
  ['Old town', 'Old town'],
  ['The old town of the north', 'The old town'],
  ['Donaudampfschifffahrt', 'Donaudampfsc'],
])('%s is installed as %s', async (name, shortName) => {
  const manifest = JSON.parse(textOf(await siteOf(name), 'manifest.webmanifest'));
  expect(manifest).toMatchObject({ name, short_name: shortName, start_url: './' });
});

test('each icon is drawn at its size', async () => {
  const drawIcon = async (size, maskable) => new TextEncoder().encode(`${size} ${maskable}`);
  const files = await rewriteApp({ title: 'Hall', tour: 'tour.json', drawIcon }, readApp);
  const { icons } = JSON.parse(textOf(files, 'manifest.webmanifest'));
  expect(icons.map(({ src }) => textOf(files, src))).toEqual(['192 false', '512 false', '512 true']);
});

test('the worker changes with the site, and a site made from another equals one made from the app', async () => {
  const [hall, yard] = [await siteOf('Hall'), await siteOf('Yard')];
  expect(textOf(hall, 'sw.js')).not.toBe(textOf(yard, 'sw.js'));
  const second = await siteOf('Yard', async (path) => hall.get(path));
  for (const path of ['index.html', 'manifest.webmanifest', 'sw.js'])
    expect(textOf(second, path)).toBe(textOf(yard, path));
});
