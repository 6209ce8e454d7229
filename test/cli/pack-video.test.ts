import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ladderFor } from '../../src/cli/pack/ladder';
import { chartVideo } from '../support/chart';
import { copyOf, filesIn, folderOf, packed, vantage } from '../support/command';
import { ffmpeg, scratchFolder } from '../support/files';
import { hlsEncrypted } from '../support/hls';
import { sphericalV1 } from '../support/tagged';

const scratch = scratchFolder();

function keyFrameTimes(playlist) {
  const args = ['-v', 'error', '-select_streams', 'v', '-show_entries', 'packet=pts_time,flags', '-of', 'json'];
  const { packets } = JSON.parse(String(execFileSync('ffprobe', [...args, playlist])));
  const times = packets.filter(({ flags }) => flags.startsWith('K')).map(({ pts_time }) => Number(pts_time));
  return times.map((time) => Number((time - times[0]).toFixed(3)));
}

test('a video becomes a ladder with aligned key frames, its sound, and none of its metadata', async () => {
  const picture = chartVideo('chart.mp4', { width: 1024, seconds: 5 });
  const sound = ['-f', 'lavfi', '-i', 'sine=440:d=5', '-c:v', 'copy', '-metadata', 'artist=Private'];
  const name = "-i concat:a|b %03d 'x' $(y).mp4";
  const { site, tour } = await packed(
    folderOf(scratch, { [name]: (path) => ffmpeg('-i', picture, ...sound, `file:${path}`) }),
  );
  const stream = dirname(join(site, tour.scenes[0].src));
  const master = readFileSync(join(site, tour.scenes[0].src), 'utf8');
  expect(master.match(/(?<=RESOLUTION=)\w+/g)).toEqual(['1024x512', '640x320']);
  expect(master).toMatch(/TYPE=AUDIO.*CODECS="avc1\.64\w{4},mp4a\.40\.2"/s);
  for (const rung of master.match(/^\w+\.m3u8$/gm)) expect(keyFrameTimes(join(stream, rung))).toEqual([0, 2, 4]);
  expect(filesIn(stream).filter((path) => readFileSync(join(stream, path)).includes('Private'))).toEqual([]);
});

test('a video’s layout moves from its metadata into the tour, and it is encoded once', async () => {
  const video = sphericalV1('a.mp4', { StereoMode: 'left-right' }, { stereo: 'left-right', filter: 'scale=256:256' });
  const source = folderOf(scratch, { 'a.mp4': copyOf(video) });
  expect((await packed(source)).tour.scenes[0]).toMatchObject({ projection: 'equirect', stereo: 'left-right' });
  expect((await packed(source)).output).toContain('a.mp4: unchanged');
});

test('a video of one frame packs, with a thumbnail', async () => {
  const { site, tour } = await packed(folderOf(scratch, { 'a.mp4': copyOf(chartVideo('a.mp4', { seconds: 0.2 })) }));
  expect(keyFrameTimes(join(site, tour.scenes[0].src))).toEqual([0]);
  expect(tour.scenes[0].thumbnail).toMatch(/thumbnail\.jpg$/);
});

test('a stream that is already HLS is copied with its segments and its key', async () => {
  const stream = dirname(hlsEncrypted());
  const files = Object.fromEntries(filesIn(stream).map((path) => [`walk/${path}`, copyOf(join(stream, path))]));
  const { site, tour, output } = await packed(folderOf(scratch, files));
  expect(output).toContain('Skipped walk/key-info');
  expect(filesIn(dirname(join(site, tour.scenes[0].src)))).toEqual(
    filesIn(stream).filter((path) => path !== 'key-info'),
  );
  expect(await vantage(['check', site])).toMatchObject({ code: 0 });
});

test('no rung is larger than its video, or than a headset decodes', () => {
  expect(ladderFor({ width: 7680, height: 3840, fps: 120 })[0]).toMatchObject({ width: 4096, height: 2048, fps: 60 });
  const side = fc.integer({ min: 64, max: 16_384 });
  fc.assert(
    fc.property(fc.record({ width: side, height: side, fps: fc.integer({ min: 1, max: 240 }) }), (video) => {
      for (const { width, height, fps } of ladderFor(video)) {
        expect(width).toBeLessThanOrEqual(Math.min(4096, video.width));
        expect(height).toBeLessThanOrEqual(Math.min(4096, video.height));
        expect(fps).toBeLessThanOrEqual(Math.min(60, video.fps));
        expect(width * height).toBeLessThanOrEqual(4096 * 2048);
        expect([width % 2, height % 2]).toEqual([0, 0]);
      }
    }),
  );
});

test('ambisonic sound from the left becomes the left channel', async () => {
  const picture = chartVideo('chart.webm', { width: 128, seconds: 1 });
  const sound = [
    '-f',
    'lavfi',
    '-i',
    'sine=440:d=1',
    '-af',
    'pan=4c|c0=c0|c1=c0',
    '-c:a',
    'libopus',
    '-mapping_family',
    2,
  ];
  const { site, tour } = await packed(
    folderOf(scratch, { 'a.webm': (path) => ffmpeg('-i', picture, ...sound, '-c:v', 'copy', path) }),
  );
  const playlist = join(site, dirname(tour.scenes[0].src), 'audio1.m3u8');
  const samples = execFileSync('ffmpeg', ['-v', 'error', '-i', playlist, '-f', 's8', '-']);
  const peak = (channel) => Math.max(...new Int8Array(samples).filter((_, index) => index % 2 === channel));
  expect(peak(0)).toBeGreaterThan(10);
  expect(peak(1)).toBeLessThan(3);
});
