import Hls from 'hls.js';
import { expect, test, vi } from 'vitest';
import { StreamSource } from '../../../src/media/video/hls-source';

test.each([
  ['where it was', { edge: 4 }, 1.5, 1.5],
  ['a second before its end, at the latest', { edge: 4 }, 3.9, 3],
  ['at its start, if it is shorter than that', { edge: 0.6 }, 0.5, 0],
  ['at its edge, if it is live', { edge: 60, live: true }, 50, -1],
])('a stream that is loaded anew goes on %s', async (_, latestLevelDetails, currentTime, expected) => {
  const hls = { url: 'a.m3u8', media: {}, latestLevelDetails, on: vi.fn(), loadSource: vi.fn(), startLoad: vi.fn() };
  const context = { video: { readyState: 4, currentTime }, signal: new AbortController().signal };
  new StreamSource(hls, context, { url: hls.url, text: '' }, async () => {}).reload();
  const [, onParsed] = hls.on.mock.calls.find(([event]) => event === Hls.Events.MANIFEST_PARSED);
  await onParsed();
  expect(hls.startLoad.mock.calls).toEqual([[expected]]);
});
