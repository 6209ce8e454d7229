import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { timeLeft } from '../../../../src/cli/pack/time-left';
import { ladderFor, usualCodecs } from '../../../../src/cli/pack/video/ladder';
import { chartVideo } from '../../../support/chart';
import { copyOf, filesIn, folderOf, packed, tourOf, vantage } from '../../../support/command';
import { ffmpeg, scratchFolder } from '../../../support/files';
import { hlsEncrypted } from '../../../support/hls';
import { keyFrameTimes, secondsOf, streamOf } from '../../../support/streams';
import { sphericalV1 } from '../../../support/tagged';

const scratch = scratchFolder();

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

test('HEVC has a whole ladder up to 8K, for a video that H.264 would have to shrink', () => {
  const video = (width, height) => ({ width, height, fps: 30 });
  const widths = (width) => ladderFor(video(width, width / 2), 'hevc').map((rung) => rung.width);
  expect(widths(5760)).toEqual([5760, 4096, 2880, 1920, 1280, 640]);
  expect(widths(7680)).toEqual([7680, ...widths(5760)]);
  expect(widths(11_008)).toEqual([8192, ...widths(5760)]);
  const sizes = [video(4096, 2048), video(4096, 2160), video(4098, 2048), video(4096, 4096)];
  expect(sizes.map((size) => usualCodecs(size).join())).toEqual(['h264', 'h264', 'h264,hevc', 'h264,hevc']);
});

test('the time left follows from the pace so far', () => {
  expect([timeLeft(0, 10), timeLeft(0.1, 1), timeLeft(1, 10)]).toEqual(['', '', '']);
  expect(timeLeft(0.25, 10)).toBe('about 30 s left');
  expect(timeLeft(0.5, 600)).toBe('about 10 min left');
  expect(timeLeft(0.01, 80)).toBe('about 2 h 12 min left');
});

test('a site of the first release is updated in place, and then checked as a player would', async () => {
  // Packed by that release from a photo, and a video whose sound ends early. Most of its app is left out.
  const folder = folderOf(scratch, {});
  execFileSync('tar', ['-xzf', join(import.meta.dirname, 'site-1.tar.gz'), '-C', folder]);
  const site = join(folder, 'site');
  const pack = () => vantage(['pack', join(folder, 'source'), '--out', site]);
  const old = tourOf(site);
  expect(await pack()).toMatchObject({ code: 0, output: expect.stringContaining('photo.jpg: unchanged') });
  const tour = tourOf(site);
  expect(tour.scenes).toEqual([old.scenes[0], { ...old.scenes[1], src: expect.stringMatching(/index\.m3u8$/) }]);
  expect(existsSync(join(site, dirname(old.scenes[1].src)))).toBe(false);
  const { at } = streamOf({ site, tour }, 1);
  expect(secondsOf(at('audio1.m3u8'))).toBeCloseTo(6, 0.5);

  truncateSync(at('128x64-1.m4s'));
  expect(await pack()).toMatchObject({ code: 1, output: expect.stringContaining('128x64-1.m4s: The file is empty') });
});
