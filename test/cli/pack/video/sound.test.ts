import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { AAC, FROM, opus, toneIn, withSa3d } from '../../../support/ambisonic';
import { chartPhoto, chartVideo } from '../../../support/chart';
import { copyOf, folderOf, packed, tourOf, vantage } from '../../../support/command';
import { ffmpeg, scratchFolder } from '../../../support/files';
import { levels, secondsOf, streamOf } from '../../../support/streams';

const scratch = scratchFolder();
const picture = (seconds) => ['-i', chartVideo('chart.mp4', { width: 128, seconds })];
const tone = (seconds) => ['-f', 'lavfi', '-i', `aevalsrc=sin(2*PI*440*t)/4:s=48000:c=stereo:d=${seconds}`];
const muxed =
  (...args) =>
  (path) =>
    ffmpeg(...args, '-c:v', 'copy', path);

test('picture and sound are made one length, whichever starts late or ends early', async () => {
  const varying = ['-vf', 'select=lt(t\\,2)+not(mod(n\\,11))', '-fps_mode', 'vfr'];
  const site = await packed(
    folderOf(scratch, {
      '1.mp4': muxed(...picture(9), ...tone(1)),
      '2.mkv': muxed(...picture(9), '-itsoffset', 2, ...tone(1), '-c:a', 'flac', '-live', 1),
      '3.mp4': muxed(...picture(1), ...tone(9)),
      '4.mp4': (path) => ffmpeg(...picture(9), ...tone(1), ...varying, '-c:v', 'libx264', path),
    }),
  );
  const [early, late, long, varied] = [0, 1, 2, 3].map((scene) => streamOf(site, scene));
  for (const { at } of [early, late, long]) {
    for (const playlist of ['128x64.m3u8', 'audio1.m3u8']) expect(secondsOf(at(playlist))).toBeCloseTo(9, 0.5);
  }
  expect(secondsOf(varied.at('audio1.m3u8'))).toBeCloseTo(secondsOf(varied.at('128x64.m3u8')), 0.5);
  const heard = ({ at }, ...times) => times.map((time) => levels(at('audio1.m3u8'), 2, [time, time + 0.5])[0]);
  expect(heard(early, 0.25, 8)).toEqual([1, 0]);
  expect(heard(late, 1.25, 2.25, 3.25)).toEqual([0, 1, 0]);
  expect(heard(long, 8.25)).toEqual([1]);

  // As a stream from elsewhere, with its sound cut short.
  const sound = early.at('audio1.m3u8');
  writeFileSync(sound, readFileSync(sound, 'utf8').replace(/(?<=audio1-0\.m4s\n).*(?=#EXT-X-ENDLIST)/s, ''));
  const fault = { code: 1, output: expect.stringMatching(/would freeze: audio1\.m3u8 lasts 2\.0 s, and .* lasts 9\./) };
  expect(await vantage(['check', dirname(sound)])).toMatchObject(fault);
  expect(await vantage(['pack', dirname(sound), '--out', `${site.site}-again`])).toMatchObject(fault);
});

test.each(['a.mp4', 'a.mkv'])('the sound tracks of %s keep their names, languages and default', async (name) => {
  const tracks = [
    ['language=eng', 'title=The "guide" {$x}', 'handler_name=The "guide" {$x}'],
    ['language=ger'],
    ['language=deu'],
    [],
  ].flatMap((tags, track) => [
    ...['-map', '1:a', `-disposition:a:${track}`, track === 1 ? 'default' : 0],
    ...tags.flatMap((tag) => [`-metadata:s:a:${track}`, tag]),
  ]);
  const video = muxed(...picture(1), ...tone(1), '-map', '0:v', ...tracks, ...AAC);
  const { text } = streamOf(await packed(folderOf(scratch, { [name]: video })));
  expect(text.match(/NAME=.*(?=,URI)/g)).toEqual([
    'NAME="The ”guide” { $x}",LANGUAGE="en",DEFAULT=NO,AUTOSELECT=YES,CHANNELS="2"',
    'NAME="Deutsch",LANGUAGE="de",DEFAULT=YES,AUTOSELECT=YES,CHANNELS="2"',
    'NAME="Deutsch (3)",LANGUAGE="de",DEFAULT=NO,AUTOSELECT=YES,CHANNELS="2"',
    'NAME="Track 4",DEFAULT=NO,AUTOSELECT=YES,CHANNELS="2"',
  ]);
});

const PCM = ['-c:a', 'pcm_s16le'];
const marked = (name, gains, codec, map) => () => withSa3d(toneIn(name, gains, codec), name, map);

test.each([
  ['AAC from the left', marked('a.mp4', FROM.left, AAC), {}, [1, 0], FROM.left],
  ['AAC from the front', marked('a.mp4', FROM.front, AAC), {}, [0.5, 0.5], FROM.front],
  ['Opus from the right', () => toneIn('a.webm', FROM.right, opus()), {}, [0, 1], [1, 1, 0, 0]],
  [
    'PCM with head-locked stereo first',
    marked('a.mov', [0, 0.3, 1, 0, 0.6, 0.8], PCM, [4, 5, 0, 1, 2, 3]),
    {},
    [0.5, 0.8],
    [1, 0, 0.6, 0.8, 0, 0.3],
  ],
  [
    'the second order with head-locked stereo',
    () => toneIn('a.webm', [...FROM.front, 1, 1, 1, 1, 1, 0.2, 0], opus()),
    {},
    [0.7, 0.5],
    [...FROM.front, 0.2, 0],
  ],
  ['what only the tour marks', () => toneIn('a.mp4', FROM.left, AAC), { ambisonic: true }, [1, 0], FROM.left],
])('ambisonic sound is kept beside a stereo mix: %s', async (_, make, keys, ears, sphere) => {
  const tour = { version: 1, scenes: [{ id: 'a', src: 'video', ...keys }] };
  const { text, at, variants } = streamOf(
    await packed(folderOf(scratch, { video: copyOf(make()), 'tour.json': tour })),
  );
  expect(levels(at('audio1.m3u8'), 2)).toEqual(ears);
  expect(levels(at('ambisonic1.m3u8'), sphere.length)).toEqual(sphere);
  expect(text).toMatch(new RegExp(`GROUP-ID="ambisonic",NAME="Track 1".*CHANNELS="${sphere.length}/1OA"`));
  expect(variants.map(({ AUDIO }) => AUDIO)).toEqual(['audio']);
});

test('sound that is not marked, or that the tour says is not ambisonic, becomes plain stereo', async () => {
  const scenes = [
    { id: 'speakers', src: 'a.mp4' },
    { id: 'many', src: 'b.webm' },
    { id: 'corrected', src: 'c.webm', ambisonic: false },
  ];
  const site = await packed(
    folderOf(scratch, {
      'a.mp4': copyOf(toneIn('a.mp4', [1, 0, 0, 0], AAC)),
      'b.webm': copyOf(toneIn('a.webm', [1, ...Array(11).fill(0)], opus(255))),
      'c.webm': copyOf(toneIn('a.webm', [1, 0, 0, 0], opus())),
      'tour.json': { version: 1, scenes },
    }),
  );
  for (const { text, at } of scenes.map((_scene, index) => streamOf(site, index))) {
    expect(text).not.toContain('ambisonic');
    expect(levels(at('audio1.m3u8'), 2).map(Math.sign)).toEqual([1, 0]);
  }
});

test('a tour’s ambisonic sounds are copied beside a stereo mix, and without ffmpeg are still copied', async () => {
  const sound = (name, gains, codec) => toneIn(name, gains, codec, { picture: false });
  const files = {
    'left.opus': sound('a.opus', FROM.left, opus()),
    'right.wav': sound('a.wav', FROM.right, PCM),
    'voice.wav': sound('a.wav', [1, 1], PCM),
  };
  const sounds = [{ src: 'left.opus' }, { src: 'right.wav', ambisonic: true }, { src: 'voice.wav' }];
  const source = folderOf(scratch, {
    ...Object.fromEntries(Object.entries(files).map(([name, path]) => [name, copyOf(path)])),
    'a.jpg': copyOf(chartPhoto('a.jpg', { width: 128 })),
    'tour.json': { version: 1, scenes: [{ id: 'a', src: 'a.jpg', sounds }] },
  });
  const { site, tour } = await packed(source);
  const found = tour.scenes[0].sounds;
  expect(found.map(({ src }) => readFileSync(join(site, src)))).toEqual(
    Object.values(files).map((path) => readFileSync(path)),
  );
  expect(found.map(({ mix }) => mix && levels(join(site, mix), 2).join())).toEqual(['1,0', '0,1', undefined]);

  const { code, output } = await vantage(['pack', source, '--out', site], { env: { PATH: '' } });
  expect([code, output.match(/\S+(?= has no stereo mix)/g).sort()]).toEqual([0, ['left.opus', 'right.wav']]);
  expect(tourOf(site).scenes[0].sounds.map(({ src }) => src)).toEqual(found.map(({ src }) => src));
});
