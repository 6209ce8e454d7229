// A direction chart colours each pixel 127.5 + 127.5 * (right, up, forward) of its own direction.
// Nothing here uses the project's maths, so that a mistake in it cannot cancel out.
import { copyFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { exiftool, ffmpeg, made } from './files';

const RADIANS = Math.PI / 180;

/** (right, up, forward) of a yaw and pitch in degrees. */
export function unit({ yaw, pitch }) {
  const across = Math.cos(pitch * RADIANS);
  return [across * Math.sin(yaw * RADIANS), Math.sin(pitch * RADIANS), across * Math.cos(yaw * RADIANS)];
}

/** The yaw and pitch that a chart's colour stands for. `negative` reads a right eye's chart. */
export function directionOfColour(colour, { negative = false } = {}) {
  const [right, up, forward] = colour.map((value) => ((value - 127.5) / 127.5) * (negative ? -1 : 1));
  return { yaw: Math.atan2(right, forward) / RADIANS, pitch: Math.atan2(up, Math.hypot(right, forward)) / RADIANS };
}

export function degreesApart(first, second) {
  const [a, b] = [unit(first), unit(second)];
  return Math.acos(Math.min(1, a[0] * b[0] + a[1] * b[1] + a[2] * b[2])) / RADIANS;
}

function plainChart(width) {
  return made('chart.ppm', width, (path) => {
    const height = width / 2;
    const pixels = Buffer.alloc(width * height * 3);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const vector = unit({ yaw: ((x + 0.5) / width) * 360 - 180, pitch: 90 - ((y + 0.5) / height) * 180 });
        for (let c = 0; c < 3; c++) pixels[(y * width + x) * 3 + c] = Math.round(127.5 + 127.5 * vector[c]);
      }
    }
    writeFileSync(path, Buffer.concat([Buffer.from(`P6 ${width} ${height} 255\n`), pixels]));
  });
}

const STACKS = {
  'top-bottom': '[left][right]vstack',
  'bottom-top': '[right][left]vstack',
  'left-right': '[left][right]hstack',
  'right-left': '[right][left]hstack',
};

/** ffmpeg's filters: `filter` makes one eye, and the right eye is its negative. */
function chartFilters({ filter = 'null', stereo }) {
  const eye = `format=gbrp,${filter}`;
  return stereo in STACKS ? `${eye},split[left][other];[other]negate[right];${STACKS[stereo]}` : eye;
}

/** A chart in the format that `name` implies. Options: `width`, an ffmpeg `filter`, `stereo`, and exiftool `tags`. */
export function chartPhoto(name = 'chart.png', { width = 1024, tags = [], ...options } = {}) {
  const args = ['-i', plainChart(width), '-filter_complex', chartFilters(options), '-frames:v', 1, '-q:v', 2];
  const plain = made(name, args, (path) => ffmpeg(...args, path));
  if (tags.length === 0) return plain;
  return made(name, [plain, tags], (path) => {
    copyFileSync(plain, path);
    exiftool(...tags, path);
  });
}

const BT709 = ['-colorspace', 'bt709', '-color_primaries', 'bt709', '-color_trc', 'iec61966-2-1'];
const H264 = ['-c:v', 'libx264', '-preset', 'ultrafast', '-crf', 18];
const VP9 = ['-c:v', 'libvpx-vp9', '-deadline', 'realtime', '-cpu-used', 8, '-crf', 20, '-b:v', 0];

/**
 * A chart as MP4, WebM or (named `.m3u8`) HLS, with a key frame each second. Options as for `chartPhoto`, and
 * `seconds` and more ffmpeg output `args`, in which `{dir}` stands for the output's folder.
 */
export function chartVideo(name = 'chart.mp4', { width = 512, seconds = 4, args = [], ...options } = {}) {
  const all = [
    ...['-loop', 1, '-framerate', 5, '-t', seconds, '-i', plainChart(width)],
    ...['-filter_complex', `${chartFilters(options)},scale=out_color_matrix=bt709,format=yuv420p`],
    ...(name.endsWith('.webm') ? VP9 : H264),
    ...[...BT709, '-g', 5],
    ...(name.endsWith('.m3u8') ? ['-hls_time', 1, '-hls_playlist_type', 'vod'] : []),
    ...args,
  ];
  return made(name, all, (path) =>
    ffmpeg(...all.map((arg) => String(arg).replace('{dir}', join(dirname(path)))), path),
  );
}
