// The benchmark's files. Each is made once, and kept in .cache.
import { execFileSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { ffmpeg, made, ROOT } from '../support/files';

const noise = (width, seed, to) =>
  `color=gray:${width}x${width / 2},format=gbrp,noise=alls=100:all_seed=${seed},scale=${to}:${to / 2}:flags=bicubic`;

/** Detail at every scale, as a photo has, down to single pixels. */
export function detailedPhoto(width = 8192, seed = 1) {
  const octaves = [16, 128, 1024, 4096].map(
    (size, index) => `${noise(4 * Math.round((size * width) / 32768), seed + index, width)}[o${index}]`,
  );
  const filter = `${octaves.join(';')};[o0][o1][o2][o3]mix=4:weights='5 3 2 2':scale=0.0833,hue=s=0.5,format=yuvj420p`;
  return made('photo.jpg', filter, (path) => ffmpeg('-filter_complex', filter, '-frames:v', 1, '-q:v', 2, path));
}

export const ownPhoto = (file) => made(basename(file), file, (path) => copyFileSync(file, path));

/** Packed afresh for each build of the app. */
export const packedSite = (photo) =>
  made('site', [photo, Date.now()], (path) =>
    execFileSync('node', [join(ROOT, 'dist/cli/vantage.js'), 'pack', photo, '--out', path], { stdio: 'ignore' }),
  );

/** In segments of two seconds. Software GL cannot play a wider one. */
export function stream(photo, width = 1920, rate = '8M') {
  const filter = `scale=${width}:${width / 2},format=yuv420p,loop=-1:1,scroll=h=0.0005`;
  const encoder = `-c:v libx264 -preset ultrafast -b:v ${rate} -maxrate ${rate} -bufsize ${rate} -g 20`.split(' ');
  const args = ['-r', 10, '-i', photo, '-vf', filter, '-t', 8, ...encoder];
  return made('index.m3u8', args, (path) => ffmpeg(...args, '-hls_time', 2, '-hls_playlist_type', 'vod', path));
}

/** The usual stream and a small one, under a master playlist. */
export function ladder(photo) {
  const renditions = [
    [640, 1],
    [1920, 8],
  ].map(([width, megabits]) => ({ width, megabits, file: stream(photo, width, `${megabits}M`) }));
  return made('master.m3u8', renditions, (path) => {
    const lines = renditions.flatMap(({ width, megabits, file }) => [
      `#EXT-X-STREAM-INF:BANDWIDTH=${megabits * 1e6},RESOLUTION=${width}x${width / 2}`,
      relative(dirname(path), file),
    ]);
    writeFileSync(path, ['#EXTM3U', ...lines, ''].join('\n'));
  });
}

/** A million coloured points on a sphere, in binary. */
export function pointCloud(count = 1e6) {
  return made('cloud.ply', count, (path) => {
    const properties = [
      ...['x', 'y', 'z'].map((name) => `float ${name}`),
      ...['red', 'green', 'blue'].map((name) => `uchar ${name}`),
    ];
    const header = `ply\nformat binary_little_endian 1.0\nelement vertex ${count}\n${properties.map((each) => `property ${each}\n`).join('')}end_header\n`;
    const body = Buffer.alloc(15 * count, 200);
    for (let index = 0; index < count; index++) {
      const y = 1 - (2 * index) / count;
      const ring = Math.sqrt(1 - y * y);
      for (const [axis, value] of [ring * Math.cos(2.4 * index), y, ring * Math.sin(2.4 * index)].entries())
        body.writeFloatLE(value, 15 * index + 4 * axis);
    }
    writeFileSync(path, Buffer.concat([Buffer.from(header), body]));
  });
}

/** `source` and its imports as one minified module, as a site would ship it. */
export function bundled(source) {
  return made('bundle.js', source, (path) => {
    const entry = join(dirname(path), 'entry.js');
    writeFileSync(entry, source);
    execFileSync(join(ROOT, 'node_modules/.bin/rolldown'), [entry, '--minify', '--file', path], { stdio: 'ignore' });
  });
}

/** The address of a tour whose one scene has a photo 4096 wide and, `withModel`, a square before it. */
export function quadTour(link, withModel) {
  const square = made('square.obj', 1, (path) =>
    writeFileSync(path, 'v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n'),
  );
  const models = withModel ? [{ src: link.url(square), position: [0, 0, -4] }] : [];
  const scenes = [{ id: 'a', src: link.url(detailedPhoto(4096)), models }];
  return link.page(`/square-${withModel}.json`, JSON.stringify({ version: 1, scenes }));
}
