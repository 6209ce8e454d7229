import { readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { chartPhoto, chartVideo } from '../../support/chart';
import { copyOf, folderOf, vantage } from '../../support/command';
import { example } from '../../support/docs';
import { exampleMedia } from '../../support/embedding';
import { ROOT, scratchFolder } from '../../support/files';
import { hlsTs } from '../../support/hls';

const scratch = scratchFolder();
const photo = copyOf(chartPhoto());
const scene = (id, more = {}) => ({ id, src: 'a.png', ...more });
const link = (to) => ({ hotspots: [{ yaw: 0, pitch: 0, to }] });
const tourFolder = (scenes, files = {}) =>
  folderOf(scratch, { 'tour.json': { version: 1, scenes }, 'a.png': photo, ...files });

async function check(...args) {
  const { code, output } = await vantage(['check', ...args]);
  return { code, lines: output.trim().split('\n') };
}

test('a sound tour passes, by its folder or by its file, and nothing on the web is fetched', async () => {
  const folder = tourFolder([scene('hall', link('yard')), scene('yard', { src: 'http://127.0.0.1:1/yard.jpg' })]);
  for (const path of [folder, join(folder, 'tour.json')]) {
    expect(await check(path, '--strict')).toEqual({ code: 0, lines: ['Checked 2 scenes: 0 errors, 0 warnings.'] });
  }
});

test('a broken link is an error, with the near miss', async () => {
  const { code, lines } = await check(tourFolder([scene('hall', link('gardne')), scene('garden')]));
  expect(code).toBe(1);
  expect(lines[0]).toBe('Error: Scene "hall" links to "gardne", but there is no such scene. Did you mean "garden"?');
});

test('unreachable scenes and unknown keys are warnings, which fail only with --strict', async () => {
  const folder = tourFolder([scene('hall', { titel: 'Hall', mood: 1 }), scene('attic', link('loft')), scene('loft')]);
  const { code, lines } = await check(folder);
  expect(code).toBe(0);
  expect(lines).toEqual([
    expect.stringMatching(/^Warning: .*titel is an unknown key. Did you mean "title"\?/),
    expect.stringMatching(/^Warning: .*mood is an unknown key/),
    expect.stringMatching(/^Warning: Scene "attic" is unreachable/),
    expect.stringMatching(/^Warning: Scene "loft" is unreachable/),
    'Checked 3 scenes: 0 errors, 4 warnings.',
  ]);
  expect((await check(folder, '--strict')).code).toBe(1);
});

test('every missing file is named: in the tour, in a model, in a stream and among tiles', async () => {
  const stream = dirname(hlsTs());
  const tiles = { url: 't/{x}_{y}.png', levels: [{ width: 2048, height: 1024 }] };
  const parts = { sounds: [{ src: 'wind.mp3' }], captions: [{ src: 'words.vtt' }], models: [{ src: 'box.obj' }] };
  const folder = tourFolder([scene('hall', parts), { id: 'cut', tiles }, { id: 'film', src: 'index.m3u8' }], {
    'box.obj': 'mtllib box.mtl\nv 0 0 0',
    'box.mtl': 'newmtl a\nmap_Kd wood.jpg',
    't/0_0.png': photo,
    'index.m3u8': copyOf(join(stream, 'index.m3u8')),
    'index0.ts': copyOf(join(stream, 'index0.ts')),
  });
  rmSync(join(folder, 'a.png'));
  const { code, lines } = await check(folder);
  expect(code).toBe(1);
  const missing = lines.flatMap((line) => /^Error: .* needs (.*): The file was not found/.exec(line)?.[1] ?? []);
  expect(missing.sort()).toEqual(['a.png', 'index1.ts', 't/1_0.png', 'wind.mp3', 'wood.jpg', 'words.vtt']);
  expect(lines.join('\n')).toContain('So it is with 6 more tiles.');
});

test('a name that only a forgiving disk would find is a warning', async () => {
  const { code, lines } = await check(tourFolder([scene('hall', { src: 'A.PNG' })]));
  expect([code, lines[0]]).toEqual([0, expect.stringContaining('names A.PNG, but the file is a.png')]);
});

test.each([
  ['a picture that is none', { 'a.png': '<html>' }, /Error: Scene "hall" needs a.png: It is a web page/],
  ['broken JSON', { 'tour.json': '{\n"version": 1\n"scenes": []}' }, /Error: tour.json: .* on line 3/],
])('%s is an error', async (_name, files, message) => {
  const { code, lines } = await check(tourFolder([scene('hall')], files));
  expect([code, lines[0]]).toEqual([1, expect.stringMatching(message)]);
});

test('a foreign tour lists what is not carried over', async () => {
  const folder = folderOf(scratch, { 'config.json': { panorama: 'a.png', friction: 0.3 }, 'a.png': photo });
  expect((await check(folder)).lines[0]).toBe('Warning: Not carried over: friction.');
});

test('a path that is not there is an error', async () => {
  const { code, lines } = await check(join(scratch, 'nowhere'));
  expect([code, lines]).toEqual([1, [expect.stringContaining('nowhere: There is no such file or folder.')]]);
});

test('the example in the manual passes', async () => {
  const folder = folderOf(scratch, {
    'tour.json': example('tour-format.md', 'Tour format'),
    ...(await exampleMedia()),
  });
  expect(await check(folder, '--strict')).toEqual({ code: 0, lines: ['Checked 2 scenes: 0 errors, 0 warnings.'] });
});

test('the manual names every key of the format', () => {
  const manual = readFileSync(join(ROOT, 'docs/tour-format.md'), 'utf8');
  const keys = new Set();
  JSON.parse(readFileSync(join(ROOT, 'public/tour.schema.json'), 'utf8'), (name, value) => {
    if (name === 'properties') for (const key of Object.keys(value)) keys.add(key);
    return value;
  });
  expect(keys).toContain('hotspots');
  expect([...keys].filter((key) => !manual.includes(`\`${key}\``))).toEqual([]);
});

test('a photo or a video that is cut off is an error', async () => {
  const firstHalf = (path) => readFileSync(path).subarray(0, statSync(path).size / 2);
  const files = { 'a.jpg': firstHalf(chartPhoto('chart.jpg')), 'b.mp4': firstHalf(chartVideo()) };
  const { code, lines } = await check(folderOf(scratch, files));
  expect(code).toBe(1);
  expect(lines.slice(0, 2)).toEqual([
    expect.stringMatching(/a\.jpg.*cut off/),
    expect.stringMatching(/b\.mp4.*cut off/),
  ]);
});
