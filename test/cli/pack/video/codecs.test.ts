import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { AAC, FROM, toneIn, withSa3d } from '../../../support/ambisonic';
import { chartVideo } from '../../../support/chart';
import { copyOf, folderOf, packed, tourOf, vantage } from '../../../support/command';
import { ffmpeg, scratchFolder } from '../../../support/files';
import { ffprobe, keyFrameTimes, streamOf, withFfmpeg } from '../../../support/streams';

const scratch = scratchFolder();
const folderWith = (video) => folderOf(scratch, { 'a.mp4': copyOf(video) });
const thin = (seconds) => chartVideo('a.mp4', { filter: 'scale=4160:64,setsar=1', seconds });

const without = (filter) => `set -- "\${@//${filter}/absent}"`;

async function packedWith(habit, video, ...options) {
  const source = folderWith(video);
  const site = `${source}-site`;
  const ended = await vantage(['pack', source, '--out', site, ...options], { env: withFfmpeg(scratch, habit) });
  return { ...ended, ...(ended.code === 0 && streamOf({ site, tour: tourOf(site) })) };
}

/** As the segment states it. ffprobe would add the decoder's delay. */
function firstFrameTime(segment) {
  const bytes = readFileSync(segment);
  const run = bytes.indexOf('trun') + 4;
  const flags = bytes.readUInt32BE(run);
  const before = [0x1, 0x4, 0x100, 0x200, 0x400].filter((field) => flags & field).length;
  const offset = flags & 0x800 ? bytes.readInt32BE(run + 8 + 4 * before) : 0;
  return Number(bytes.readBigUInt64BE(bytes.indexOf('tfdt') + 8)) + offset;
}

const EXPECTED_CODECS = {
  h264: ({ level }) => `avc1.6400${level.toString(16).padStart(2, '0')}`,
  hevc: ({ level }) => `hvc1.1.6.L${level}.90`,
  av1: ({ level }) => `av01.0.${String(level).padStart(2, '0')}M.08`,
};

/** Holds each variant's attributes to what ffprobe and the disk say of its stream. Gives the codec and size of each. */
function checkedVariants({ variants, at }) {
  return variants.map((variant) => {
    const { streams, frames } = ffprobe(at(variant.uri), 'stream:frame=pts_time');
    const [stream] = streams;
    const { codec_name: codec, width, height } = stream;
    expect(variant.CODECS).toBe(EXPECTED_CODECS[codec](stream));
    expect([stream.codec_tag_string, stream.pix_fmt]).toEqual([variant.CODECS.slice(0, 4), 'yuv420p']);
    expect(variant.RESOLUTION).toEqual({ width, height });
    expect(variant['FRAME-RATE']).toBeCloseTo(1 / (frames[1].pts_time - frames[0].pts_time), 2);
    const segments = [...readFileSync(at(variant.uri), 'utf8').matchAll(/#EXTINF:([\d.]+).*\n(.+)/g)];
    expect(firstFrameTime(at(segments[0][2]))).toBe(0);
    const rates = segments.map(([, seconds, file]) => (8 * statSync(at(file)).size) / seconds);
    expect(variant.BANDWIDTH / Math.max(...rates)).toBeCloseTo(1, 2);
    expect(keyFrameTimes(at(variant.uri))).toEqual(segments.map((_segment, index) => 2 * index));
    return `${codec} ${width}`;
  });
}

test('a video above 4096 gets HEVC beside H.264, and the playlist is true of each stream', async () => {
  const site = await packed(folderWith(thin(3)));
  expect(site.output).toContain('a.mp4: encoded as HLS (H.264 up to 4096×62, HEVC up to 4160×64)');
  expect(checkedVariants(streamOf(site))).toEqual(['h264 4096', 'hevc 4160']);
});

test('--codecs chooses, whatever the size', async () => {
  const source = folderWith(chartVideo('a.mp4', { width: 800, seconds: 3 }));
  const ladders = checkedVariants(streamOf(await packed(source, '--codecs', 'av1,hevc')));
  expect(ladders).toEqual(['hevc 800', 'hevc 640', 'av1 800', 'av1 640']);
  const { code, output } = await vantage(['pack', source, '--out', `${source}-site`, '--codecs', 'h264,vp9']);
  expect([code, output]).toEqual([1, expect.stringContaining('Give one or more of h264, hevc, av1')]);
});

describe('an ffmpeg that lacks a part', () => {
  const lean = `[[ $* == *-encoders ]] && { "$real" "$@" | grep -vE 'hevc|opus'; exit; }`;

  test('packs the rest, and says what was left out', async () => {
    const { output, variants } = await packedWith(lean, thin(0.4));
    expect(output).toContain('Warning: a.mp4: HEVC at 4160×64 was left out, since this ffmpeg has no libx265.');
    expect(variants.map(({ uri }) => uri)).toEqual(['4096x62.m3u8']);
    const stereo = await packedWith(lean, withSa3d(toneIn('a.mp4', FROM.left, AAC), 'a.mp4'));
    expect(stereo.output).toContain('Its ambisonic sound is only stereo, since this ffmpeg has no libopus.');
    expect(stereo.text).not.toContain('ambisonic');
  });

  test('is blamed, and not the video, when nothing can be made', async () => {
    const cure = 'Install a full build of ffmpeg';
    const noCodec = await packedWith(lean, thin(0.4), '--codecs', 'hevc');
    expect([noCodec.code, noCodec.output]).toEqual([1, expect.stringContaining(`has no libx265. ${cure}`)]);
    const noFilter = await packedWith(without('trim'), thin(0.4));
    expect(noFilter.output).toContain(`(No such filter: 'absent'). ${cure}`);
  });
});

describe('a graphics card', () => {
  const video = () => chartVideo('a.mp4', { filter: 'scale=2080:1040', seconds: 0.4 });
  /** x264 stands in for Nvidia's encoder, and knows none of its own options. */
  const card = `
    [[ $* == *-encoders ]] && echo ' V....D h264_nvenc '
    all=(); while (($#)); do case $1 in
      -rc|-cq) shift;; p5) all+=(ultrafast);; h264_nvenc) all+=(libx264);; *) all+=("$1");;
    esac; shift; done; set -- "\${all[@]}"`;
  /** The fastest preset cannot make the High profile. */
  const byCard = ({ variants }) => variants.map(({ CODECS }) => CODECS.startsWith('avc1.42'));

  test('encodes the large rungs where it works', async () => {
    const stream = await packedWith(card, video());
    expect(stream.output).toContain('Encoding a.mp4 with h264_nvenc.');
    expect(byCard(stream)).toEqual([true, false, false]);
  });

  test.each([
    ['--no-hardware', card, ['--no-hardware'], /^\[1\/1\]/],
    ['a missing driver', `[[ $* == *h264_nvenc* ]] && exit 1\n${card}`, [], /^\[1\/1\]/],
    [
      'a failure after its trial',
      `[[ $* == *h264_nvenc*m3u8* ]] && { echo 'out of memory' >&2; exit 1; }\n${card}`,
      [],
      /a\.mp4 is encoded again in software.*out of memory/,
    ],
    [
      'a picture of another size',
      `[[ $* == *h264_nvenc*m3u8* ]] && set -- "\${@/]scale=2080:1040/]scale=2080:1056}"\n${card}`,
      [],
      /in software\. h264_nvenc wrote 2080x1040 with another size/,
    ],
  ])('gives way to software on %s', async (_, habit, options, said) => {
    const stream = await packedWith(habit, video(), ...options);
    expect(stream.output).toMatch(said);
    expect(byCard(stream)).toEqual([false, false, false]);
  });
});

// Signals by ITU-R BT.2100 and BT.2087, for these shares of white: greys of 0.05, 0.18, 1 and 4, and BT.709's red at 0.4.
test.each([
  ['smpte2084', [0.3009, 0.4109, 0.5807, 0.7291], [0.4421, 0.2561, 0.165]],
  ['arib-std-b67', [0.2558, 0.4362, 0.7499, 0.9681], [0.501, 0.1998, 0.1097]],
])('HDR in %s is tone-mapped without zscale', async (transfer, greys, red) => {
  const patches = [...greys.map((grey) => [grey, grey, grey]), red];
  const channel = (index) => patches.map((patch, at) => `eq(floor(X/32),${at})*${patch[index] * 65_535}`).join('+');
  const graph = `nullsrc=s=160x80:r=5:d=0.4,format=gbrp16le,geq=r='${channel(0)}':g='${channel(1)}':b='${channel(2)}'`;
  const tags = `setparams=colorspace=bt2020nc:color_primaries=bt2020:color_trc=${transfer}`;
  const video = `${folderOf(scratch, {})}/hdr.mp4`;
  const encoder = ['-c:v', 'libx264', '-qp', 0, '-colorspace', 9, '-color_primaries', 9, '-color_trc', transfer];
  ffmpeg('-f', 'lavfi', '-i', `${graph},scale=out_color_matrix=bt2020,format=yuv420p10le,${tags}`, ...encoder, video);

  const { at, variants } = await packedWith(without('zscale'), video);
  const playlist = at(variants[0].uri);
  const tagged = { color_space: 'bt709', color_primaries: 'bt709', color_transfer: 'bt709' };
  expect(ffprobe(playlist, 'stream').streams).toMatchObject([tagged]);
  const rgb = ['-vf', 'scale=in_color_matrix=bt709:flags=accurate_rnd+full_chroma_int', '-pix_fmt', 'rgb24'];
  const frame = execFileSync('ffmpeg', [
    '-v',
    'error',
    '-i',
    playlist,
    ...rgb,
    '-frames:v',
    '1',
    '-f',
    'rawvideo',
    '-',
  ]);
  const light = (patch, channel = 0) => (frame[(40 * 160 + 32 * patch + 16) * 3 + channel] / 255) ** 2.4;
  expect(light(0)).toBeCloseTo(0.05, 2);
  expect(light(1)).toBeCloseTo(0.18, 1.7);
  expect(light(2)).toBeGreaterThan(0.7);
  expect(light(3)).toBeGreaterThan(light(2) + 0.1);
  expect([0, 1, 2].map((channel) => Number(light(4, channel).toFixed(1)))).toEqual([0.4, 0, 0]);
});
