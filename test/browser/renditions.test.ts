import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { chartVideo } from '../support/chart';
import { hlsTs, TURNED } from '../support/hls';
import { hlsLadder, limitSmoothness, limitTextures, rendition, segmentsAsked } from '../support/ladders';
import { expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { sendFile } from '../support/server';
import { browserSuite } from '../support/suite';
import { button, serveTour } from '../support/tours';
import { onViewer, setAttributes, timeOf } from '../support/viewer';

const suite = browserSuite();
beforeEach(() => {
  suite.server.requests.length = 0;
  suite.server.routes.clear();
});

const PROBES = [
  [0.3, 0.3],
  [0.7, 0.3],
];
const expectFrame = (page, yaw = 0) =>
  expectChart(page, { yaw, fov: 70 }, { tolerance: VIDEO_TOLERANCE, probes: PROBES });
const play = (file, before?) => suite.open({ src: suite.server.url(file) }, { before });
const widthOf = (page) => onViewer(page, ({ viewer }) => viewer.visit.playback.value.video.videoWidth);
const pathOf = (file) => new URL(suite.server.url(file)).pathname;

const TWO_CODECS = [{ width: 256 }, { width: 512 }, ...[256, 512, 1024].map((width) => ({ codec: 'av1', width }))];

test('a video beyond the texture limit is shown, and Auto stays within the limit', async () => {
  const wide = { width: 2304, seconds: 1, filter: TURNED };
  const page = await play(chartVideo('chart.mp4', wide), (page) => limitTextures(page, 2048));
  await expectFrame(page, 90);

  await setAttributes(page, {
    src: suite.server.url(hlsLadder([{ width: 256, seconds: 1 }, { width: 512, seconds: 1 }, wide])),
  });
  await expectFrame(page);
  expect(segmentsAsked(suite.server)).toEqual(['h264-256#0', 'h264-512#0']);
  await button(page, 'Playback settings').click();
  await page.getByLabel('Quality').selectOption({ label: '2304 × 1152' });
  await page.keyboard.press('Escape');
  await onViewer(page, (viewer) => viewer.seek(0));
  await expectFrame(page, 90);
});

test('a stream starts on the largest smooth rendition, in whichever codec has it', async () => {
  const page = await play(hlsLadder(TWO_CODECS));
  expect(await widthOf(page)).toBe(1024);
  await expectFrame(page);
  await button(page, 'Playback settings').click();
  const offered = () => page.getByLabel('Quality').locator('option').allTextContents();
  await expect.poll(offered).toEqual(['Auto', '1024 × 512', '512 × 256', '256 × 128']);

  suite.server.requests.length = 0;
  const weaker = await play(hlsLadder(TWO_CODECS), (page) => limitSmoothness(page, 512));
  expect(await widthOf(weaker)).toBe(512);
  await expect.poll(() => segmentsAsked(suite.server)).toContain('h264-512#3');
  expect(segmentsAsked(suite.server).filter((name) => name.startsWith('av1'))).toEqual([]);
});

test('when the decoder fails, another codec goes on from the same place', async () => {
  const segment = join(dirname(rendition(TWO_CODECS.at(-1))), 'av1-10242.m4s');
  const spoilt = readFileSync(segment);
  spoilt.fill(0xff, spoilt.indexOf('mdat') + 40);
  suite.server.routes.set(pathOf(segment), (_, response) => response.end(spoilt));
  const page = await play(hlsLadder(TWO_CODECS));
  await expect.poll(() => timeOf(page)).toBeGreaterThan(3);
  expect(await widthOf(page)).toBe(512);
  expect(segmentsAsked(suite.server)).toContain('h264-512#3');
  await expectFrame(page);
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('dropped frames take Auto down', async () => {
  const dropFrames = (page) =>
    page.addInitScript(`HTMLVideoElement.prototype.getVideoPlaybackQuality = function () {
      const totalVideoFrames = Math.round(this.currentTime * 60);
      return { totalVideoFrames, droppedVideoFrames: this.videoWidth > 256 ? totalVideoFrames * 0.7 : 0 };
    };
    // Stretches are counted in the video's time, so it runs at twice the speed that it admits to.
    const rate = Object.getOwnPropertyDescriptor(HTMLMediaElement.prototype, 'playbackRate');
    Object.defineProperty(HTMLMediaElement.prototype, 'playbackRate', { ...rate, get: () => 1 });
    const start = HTMLMediaElement.prototype.play;
    HTMLMediaElement.prototype.play = function () { this.playbackRate = 2; return start.call(this); };`);
  const page = await play(hlsLadder([256, 512].map((width) => ({ width, seconds: 32 }))), dropFrames);
  expect(await widthOf(page)).toBe(512);
  await expect.poll(() => widthOf(page)).toBe(256);
});

test('a loop does not replay a blurred start', async () => {
  const src = suite.server.url(
    hlsLadder([
      { width: 256, seconds: 2, filter: TURNED },
      { width: 512, seconds: 2 },
    ]),
  );
  const page = await suite.open({ src: serveTour(suite.server, [{ id: 'a', src, loop: true }]) });
  await onViewer(page, ({ viewer }) => {
    const { pause, seek, quality } = viewer.visit.playback.value;
    pause();
    seek(0);
    quality.choose(quality.options.value.at(-1).id);
  });
  await expectFrame(page, 90);
  await onViewer(page, ({ viewer }) => {
    const { video, play, pause, quality } = viewer.visit.playback.value;
    quality.choose('auto');
    video.addEventListener('seeking', pause, { once: true });
    play();
  });
  await button(page, 'Play').waitFor();
  await expectFrame(page);
  expect(await timeOf(page)).toBeLessThan(1);
});

test('when a token runs out, the link is followed again and the video goes on', async () => {
  const playlist = hlsTs({ seconds: 4, width: 256 });
  let token = 0;
  suite.server.routes.set('/signed.m3u8', (_, response) => {
    token++;
    response.end(readFileSync(playlist, 'utf8').replace(/^.+\.ts$/gm, `/signed/$&?token=${token}`));
  });
  for (const index of [0, 1, 2, 3]) {
    suite.server.routes.set(`/signed/index${index}.ts`, (request, response) =>
      index > 1 && request.url.endsWith('token=1')
        ? response.writeHead(403).end()
        : sendFile(request, response, join(dirname(playlist), basename(request.url).split('?')[0])),
    );
  }
  const page = await suite.open({ src: '/signed.m3u8' });
  await expect.poll(() => timeOf(page)).toBeGreaterThan(3);
  expect(token).toBe(2);
  expect(await page.getByRole('alert').count()).toBe(0);
});
