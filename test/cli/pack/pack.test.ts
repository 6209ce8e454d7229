import { copyFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { chartPhoto, chartVideo, degreesApart, directionOfColour } from '../../support/chart';
import { COMMAND, copyOf, filesIn, folderOf, packed, start, tourOf, vantage } from '../../support/command';
import { exiftool, scratchFolder } from '../../support/files';
import { cropOf, gpano, withTags } from '../../support/tagged';

const scratch = scratchFolder();
const photo = copyOf(chartPhoto());
const other = chartPhoto('other.png', { filter: 'hflip' });
const CAMERA = ['-Artist=Private', '-XMP:Creator=Private', '-GPSLatitude*=47.5', '-GPSLongitude*=-13.25'];

const pack = (source, options) => vantage(['pack', source, '--out', `${source}-site`], options);
const visibleFiles = (site) => filesIn(site).filter((path) => !path.startsWith('.'));
const stamps = (site) => visibleFiles(site).map((path) => [path, statSync(join(site, path)).mtimeMs]);
const tileOf = ({ tiles }, z, x, y) => tiles.url.replace('{z}', z).replace('{x}', x).replace('{y}', y);

async function middleColour(path) {
  const { data, info } = await sharp(path, { ignoreIcc: true }).raw().toBuffer({ resolveWithObject: true });
  const at = ((info.height >> 1) * info.width + (info.width >> 1)) * info.channels;
  return [...data.subarray(at, at + 3)];
}

describe('a photo', () => {
  test('becomes tiles at every level, a small preview, and a thumbnail of its first view', async () => {
    const view = { yaw: 100, pitch: 20 };
    const scenes = [{ id: 'a', src: 'a.jpg', view }];
    const noisy = chartPhoto('a.jpg', { width: 2048, filter: 'noise=alls=10' });
    const { site, tour } = await packed(
      folderOf(scratch, { 'tour.json': { version: 1, scenes }, 'a.jpg': copyOf(noisy) }),
    );
    const [scene] = tour.scenes;
    expect(scene.tiles.levels.map(({ width }) => width)).toEqual([512, 1024, 2048]);
    expect(filesIn(site).filter((path) => path.endsWith('.jpeg'))).toHaveLength(1 + 2 + 8);
    const lastTile = directionOfColour(await middleColour(join(site, tileOf(scene, 2, 3, 1))));
    expect(degreesApart(lastTile, { yaw: 135, pitch: -45 })).toBeLessThan(5);
    expect(statSync(join(site, scene.tiles.preview.src)).size).toBeLessThanOrEqual(30_000);
    expect(degreesApart(directionOfColour(await middleColour(join(site, scene.thumbnail))), view)).toBeLessThan(3);
  });

  test('keeps its pose, crop, north and place in the tour, and no file keeps its camera’s metadata', async () => {
    const pose = { PoseHeadingDegrees: 112, PosePitchDegrees: 10, PoseRollDegrees: -5 };
    const tags = [...gpano({ ...cropOf(1024, 256, 128, 512, 256), ...pose }), ...CAMERA];
    const tagged = copyOf(chartPhoto('a.jpg', { filter: 'crop=512:256', tags }));
    const scenes = [{ id: 'a', src: 'a.jpg', hotspots: [{ yaw: 0, pitch: 0, image: 'b.jpg' }] }];
    const source = folderOf(scratch, { 'tour.json': { version: 1, scenes }, 'a.jpg': tagged, 'b.jpg': tagged });
    const { site, tour, output } = await packed(source);
    expect(tour.scenes[0]).toMatchObject({
      coverage: { left: -90, right: 90, top: 45, bottom: -45 },
      pose: { pitch: 10, roll: -5 },
      north: 112,
      location: { lat: 47.5, lon: -13.25 },
    });
    expect(output).toMatch(/About to publish the GPS coordinates of 1 scene.*47.5, -13.25.*--no-location/s);
    expect(String(exiftool('-r', '-EXIF:all', '-XMP:all', source))).toContain('Private');
    expect(String(exiftool('-r', '-EXIF:all', '-XMP:all', join(site, 'media')))).toBe('');

    const again = await packed(source, '--no-location');
    expect(again.tour.scenes[0].location).toBeUndefined();
    expect(again.output).not.toContain('GPS');
  });

  test('of an ambiguous shape is told apart by its pixels, as in the app', async () => {
    const { tour } = await packed(
      folderOf(scratch, {
        'a.png': copyOf(chartPhoto('a.png', { width: 512, stereo: 'top-bottom' })),
        'b.png': copyOf(
          chartPhoto('b.png', { width: 512, filter: 'format=rgb24,geq=random(1)*255:Y/2:X/2,crop=256:256' }),
        ),
      }),
    );
    expect(tour.scenes.map(({ projection, stereo }) => `${projection} ${stereo}`)).toEqual([
      'equirect top-bottom',
      'flat mono',
    ]);
  });

  test('is turned upright and converted to sRGB, from 8 bits, 16 bits or CMYK', async () => {
    const colour = [200, 60, 40];
    const plain = (width, height) =>
      sharp({ create: { width, height, channels: 3, background: { r: colour[0], g: colour[1], b: colour[2] } } });
    const source = folderOf(scratch, {});
    await plain(256, 512).withIccProfile('p3').jpeg({ quality: 98 }).toFile(join(source, 'a.jpg'));
    exiftool('-Orientation#=6', join(source, 'a.jpg'));
    await plain(512, 256)
      .withIccProfile('p3')
      .toColourspace('rgb16')
      .tiff({ compression: 'lzw' })
      .toFile(join(source, 'b.tif'));
    await plain(512, 256)
      .withIccProfile('cmyk')
      .toColourspace('cmyk')
      .jpeg({ quality: 98 })
      .toFile(join(source, 'c.jpg'));
    const worst = async (path, expected) =>
      Math.max(...(await middleColour(path)).map((value, channel) => Math.abs(value - expected[channel])));
    expect(await worst(join(source, 'a.jpg'), colour)).toBeGreaterThan(10);
    // Inks cannot give the colour exactly, so that file is held to what its own profile says.
    const inked = [...(await sharp(join(source, 'c.jpg')).raw().toBuffer()).subarray(0, 3)];

    const { site, tour } = await packed(source);
    for (const [index, expected] of [colour, colour, inked].entries()) {
      const scene = tour.scenes[index];
      expect(scene.tiles.levels.at(-1)).toEqual({ width: 512, height: 256 });
      expect(await worst(join(site, tileOf(scene, 0, 0, 0)), expected), scene.id).toBeLessThan(4);
    }
  });
});

test('the site has the tour’s title and icon, its unknown keys, and every file that it names', async () => {
  const scene = {
    id: 'a',
    src: 'pictures\\A.png',
    mood: 'calm',
    sounds: [{ src: 'wind.mp3' }],
    captions: [{ src: 'words.vtt' }],
    models: [{ src: 'models/box.obj' }],
    hotspots: [{ yaw: 0, pitch: 0, sound: 'bell.mp3', url: 'https://example.org/' }],
  };
  const icon = await sharp({ create: { width: 64, height: 64, channels: 3, background: '#ff0000' } })
    .png()
    .toBuffer();
  const map = { plan: { src: 'plan.svg' } };
  const { site, tour, output } = await packed(
    folderOf(scratch, {
      'tour.json': { version: 1, title: 'Tom & <Co> $&', icon: 'icon.png', map, scenes: [scene] },
      'pictures/a.png': photo,
      'icon.png': icon,
      'plan.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
      'wind.mp3': 'ID3 wind',
      'bell.mp3': 'ID3 bell',
      'words.vtt': 'WEBVTT',
      'models/box.obj': 'mtllib box.mtl\nv 0 0 0',
      'models/box.mtl': 'newmtl a\nmap_Kd ../wood.png',
      'wood.png': icon,
    }),
  );
  const read = (...path) => readFileSync(join(site, ...path), 'utf8');
  const [{ mood, sounds, captions, models, hotspots }] = tour.scenes;
  expect(output).not.toContain('Skipped');
  expect([mood, hotspots[0].url]).toEqual(['calm', 'https://example.org/']);
  expect([sounds[0].src, hotspots[0].sound, captions[0].src].map((path) => read(path))).toEqual([
    'ID3 wind',
    'ID3 bell',
    'WEBVTT',
  ]);
  expect(read(tour.map.plan.src)).toContain('<svg');
  expect(readFileSync(join(site, models[0].src, '../../wood.png'))).toEqual(icon);
  expect(read('index.html')).toContain('<title>Tom &#38; &#60;Co&#62; $&#38;</title>');
  expect(JSON.parse(read('manifest.webmanifest')).name).toBe('Tom & <Co> $&');
  expect(await middleColour(join(site, 'icons/icon-512.png'))).toEqual([255, 0, 0]);
  expect(existsSync(join(site, 'demo'))).toBe(false);
  expect(await vantage(['check', site])).toMatchObject({ code: 0 });
});

test('a second run redoes only what changed, under new names, and removes only what it wrote', async () => {
  const source = folderOf(scratch, { 'a.png': photo, 'b.png': copyOf(other) });
  const first = await packed(source);
  writeFileSync(join(first.site, 'CNAME'), 'example.org');
  const before = stamps(first.site);
  expect((await packed(source)).output.match(/unchanged/g)).toHaveLength(2);
  expect(stamps(first.site)).toEqual(before);

  copyFileSync(chartPhoto('third.png', { filter: 'vflip' }), join(source, 'b.png'));
  const { site, tour, output } = await packed(source);
  expect(output).toContain('a.png: unchanged');
  expect(output).toContain('b.png: cut into tiles');
  expect(tour.scenes[0]).toEqual(first.tour.scenes[0]);
  expect(tour.scenes[1].tiles.url).toMatch(/^media\/[0-9a-f]{20}\//);
  expect(existsSync(join(site, first.tour.scenes[1].tiles.preview.src))).toBe(false);
  expect(existsSync(join(site, 'CNAME'))).toBe(true);

  const lost = join(site, tileOf(tour.scenes[0], 1, 1, 0));
  rmSync(lost);
  await packed(source);
  expect(existsSync(lost)).toBe(true);
});

test('a run that is killed leaves the earlier site whole, and the next goes on from it', async () => {
  const source = folderOf(scratch, { 'a.png': photo });
  const { site } = await packed(source);
  const before = stamps(site);
  copyFileSync(other, join(source, 'a.png'));
  copyFileSync(chartVideo(), join(source, 'b.mp4'));
  // An ffprobe that waits for the command to end holds the run at its video.
  const tools = folderOf(scratch, {});
  writeFileSync(join(tools, 'ffprobe'), '#!/bin/sh\nwhile echo; do sleep 0.1; done', { mode: 0o755 });
  const env = { PATH: `${tools}:${process.env.PATH}` };
  const run = start(process.execPath, [COMMAND, 'pack', source, '--out', site], { env });
  await run.printed(/a.png: cut into tiles/);
  expect((await pack(source)).output).toMatch(/Process \d+ is packing into it/);
  await run.stop('SIGKILL');
  expect(stamps(site)).toEqual(before);

  rmSync(join(source, 'b.mp4'));
  expect((await packed(source)).output).toContain('a.png: unchanged');
  expect(await vantage(['check', site])).toMatchObject({ code: 0 });
});

test('it never writes into a folder that is not its own', async () => {
  const source = folderOf(scratch, { 'a.png': photo });
  const taken = folderOf(scratch, { 'index.html': 'mine' });
  for (const out of [taken, source, join(taken, 'index.html')]) {
    const { code, output } = await vantage(['pack', source, '--out', out]);
    expect([code, output]).toEqual([1, expect.stringContaining('Give --out a new or empty folder.')]);
  }
  expect([filesIn(taken), filesIn(source)]).toEqual([['index.html'], ['a.png']]);
});

test('a site inside its own source is not packed into itself', async () => {
  const cwd = folderOf(scratch, { 'a.png': photo });
  for (const _run of [1, 2]) expect(await vantage(['pack', '.', '--out', 'site'], { cwd })).toMatchObject({ code: 0 });
  expect(tourOf(join(cwd, 'site')).scenes.map(({ id }) => id)).toEqual(['a']);
});

test('strays get a line each, and bad files are named and set the exit code while the rest is packed', async () => {
  const jpeg = readFileSync(withTags(chartPhoto('a.jpg'), 'a.jpg', ['-Artist=A']));
  const source = folderOf(scratch, {
    '-good [1] 50% #?.jpg': jpeg,
    'cut.jpg': jpeg.subarray(0, jpeg.length / 2),
    'empty.png': '',
    'fake.mp4': '\0\0\0\x18ftypisom and nothing more',
    'notes.txt': 'words',
    'Thumbs.db': 'junk',
  });
  const { code, output } = await pack(source);
  expect(code).toBe(1);
  expect(output.match(/(?<=^Skipped )[^:]+/gm)).toEqual(['Thumbs.db', 'notes.txt']);
  expect(output.match(/(?<=^Error: )[^:]+/gm).sort()).toEqual(['cut.jpg', 'empty.png', 'fake.mp4']);
  expect(tourOf(`${source}-site`).scenes.map(({ title }) => title)).toEqual(['-good [1] 50% #?']);
});

test('a tour cannot publish a file from outside its folder', async () => {
  const scenes = [{ id: 'a', src: 'a.png', sounds: [{ src: '../outside.mp3' }] }];
  const source = folderOf(scratch, { 'tour.json': { version: 1, scenes }, 'a.png': photo, '../outside.mp3': 'ID3' });
  const { code, output } = await pack(source);
  expect([code, output]).toEqual([1, expect.stringContaining('outside.mp3: It lies outside the folder')]);
  expect(filesIn(`${source}-site`).join()).not.toContain('outside');
});

test('without ffmpeg it says how to get it, and photos still pack', async () => {
  const source = folderOf(scratch, { 'a.png': photo, 'b.mp4': copyOf(chartVideo()) });
  const { code, output } = await pack(source, { env: { PATH: source } });
  expect([code, output]).toEqual([1, expect.stringMatching(/b.mp4: Videos need ffmpeg.*apt install ffmpeg/)]);
  expect(tourOf(`${source}-site`).scenes.map(({ id }) => id)).toEqual(['a']);
});

test('a link to a page beside the tour is named, since pages are not packed', async () => {
  const scenes = [{ id: 'a', src: 'a.png', hotspots: [{ yaw: 0, pitch: 0, url: 'menu.pdf' }] }];
  const { output } = await packed(
    folderOf(scratch, { 'tour.json': { version: 1, scenes }, 'a.png': copyOf(chartPhoto()) }),
  );
  expect(output).toMatch(/links to menu\.pdf.*upload it with the site/);
});
