import { expect, test } from 'vitest';
import { firstPicture, firstSegment } from '../../src/app/first-files';

const BASE = 'https://example.org/town/tour.json';
const segments = '#EXTM3U\r\n#EXT-X-MAP:URI="init.mp4"\r\n\r\n#EXTINF:2,\r\na 0.m4s?k=1\r\n#EXTINF:2,\r\nb.m4s\r\n';

test('a finished stream starts with its first segment', () => {
  expect(firstSegment(`${segments}#EXT-X-ENDLIST`, BASE)).toBe('https://example.org/town/a%200.m4s?k=1');
});

test.each([
  ['live', segments],
  ['a master', '#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1\nlow.m3u8\n'],
  ['in parts of one file', '#EXTM3U\n#EXTINF:2,\n#EXT-X-BYTERANGE:9@0\nall.ts\n#EXT-X-ENDLIST'],
  ['to start further on', `${segments}#EXT-X-START:TIME-OFFSET=3\n#EXT-X-ENDLIST`],
])('no segment is guessed for a stream that is %s', (_, playlist) => {
  expect(firstSegment(playlist, BASE)).toBeUndefined();
});

test('a tour opens with the scene that the link names, else its start, else its first', () => {
  const scenes = [
    { id: 'a', src: 'photos\\No. #1.jpg' },
    { id: 'b', src: 'whole.jpg', tiles: { preview: { src: 'b/preview.jpg' } } },
    { id: 'c', src: 'c.jpg', tiles: {} },
  ];
  const first = (more, asked = null) => firstPicture(JSON.stringify({ version: 1, scenes, ...more }), BASE, asked);
  expect(first({})).toBe('https://example.org/town/photos/No.%20%231.jpg');
  expect(first({ start: 'b' })).toBe('https://example.org/town/b/preview.jpg');
  expect(first({ start: 'b' }, 'a')).toBe(first({}));
  expect([first({}, 'c'), first({}, 'gone'), first({ version: undefined })]).toEqual(Array(3).fill(undefined));
});
