// Charts as cameras store them. ffmpeg makes the pictures; the boxes and trailers follow their published layouts.
import { readFileSync, writeFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import { chartPhoto, chartVideo, unit } from './chart';
import { ffmpeg, made } from './files';

const SIDE = 384;

/** ffmpeg's filters for one lens, with black outside its circle. `after` may move or turn the circle. */
export function lensFilter({ lens = 200, yaw = 0, side = SIDE, gain = 1, after = 'null' } = {}) {
  const middle = side / 2 - 0.5;
  const inside = `${gain}*lt(hypot(X-${middle},Y-${middle}),${side / 2})`;
  const mask = [...'rgb'].map((channel) => `${channel}='${channel}(X,Y)*${inside}'`).join(':');
  return `v360=e:fisheye:h_fov=${lens}:v_fov=${lens}:yaw=${yaw}:w=${side}:h=${side},geq=${mask},${after}`;
}

/** Both lenses in one frame, the front one on the right. */
export const circlesFilter = ({ back = {}, front = {}, ...both } = {}) =>
  `split[b][f];[b]${lensFilter({ ...both, yaw: 180, ...back })}[left];[f]${lensFilter({ ...both, ...front })}[right];[left][right]hstack`;

/** A video of a still, which is quicker than filtering each frame. Each of `filters` makes a track. */
export function tracksOf(name, still, filters = ['null'], seconds = 1) {
  const graph = filters.map((filter, track) => `[0]${filter},scale=out_color_matrix=bt709,format=yuv420p[t${track}]`);
  const args = [
    ...['-loop', 1, '-framerate', 5, '-t', seconds, '-i', still, '-filter_complex', graph.join(';')],
    ...filters.flatMap((_, track) => ['-map', `[t${track}]`]),
    ...['-c:v', 'libx264', '-preset', 'ultrafast', '-crf', 16, '-g', 5, '-f', 'mp4'],
    ...['-colorspace', 'bt709', '-color_primaries', 'bt709', '-color_trc', 'iec61966-2-1'],
  ];
  return made(name, args, (path) => ffmpeg(...args, path));
}

export const [FRONT_HALF, BACK_HALF] = ['crop=iw/2:ih:iw/2:0', 'crop=iw/2:ih:0:0'];
export const [TOP_HALF, BOTTOM_HALF] = ['crop=iw:ih/2:0:0', 'crop=iw:ih/2:0:ih/2'];

export const twoCircles = (options?) => chartPhoto('circles.png', { filter: circlesFilter(options) });

/** A GoPro MAX's two rows, in the proportions of its 5.6K mode. */
function goProFrame() {
  const [side, outer, doubled, width] = [336, 344, 16, 1024];
  const faces = [
    [(a, b) => [-1, b, a], (a, b) => [a, b, 1], (a, b) => [1, b, -a]],
    [(a, b) => [b, -1, -a], (a, b) => [b, a, -1], (a, b) => [b, 1, a]],
  ];
  const inOuter = (x) => (x < outer / 2 ? x : x - doubled) / (outer - doubled);
  const pixels = Buffer.alloc(width * 2 * side * 3);
  for (let at = 0; at < width * 2 * side; at++) {
    const [x, y] = [(at % width) + 0.5, Math.floor(at / width) + 0.5];
    const column = Number(x > outer) + Number(x > outer + side);
    const u = [inOuter(x), (x - outer) / side, inOuter(x - outer - side)][column];
    const [a, b] = [u - 0.5, 0.5 - (y % side) / side].map((share) => Math.tan((share * Math.PI) / 2));
    const vector = faces[Math.floor(y / side)][column](a, b);
    pixels.set(
      vector.map((part) => Math.round(127.5 + (127.5 * part) / Math.hypot(...vector))),
      3 * at,
    );
  }
  const bytes = Buffer.concat([Buffer.from(`P6 ${width} ${2 * side} 255\n`), pixels]);
  return made('gopro.ppm', [side, doubled], (path) => writeFileSync(path, bytes));
}

export const goProVideo = () => tracksOf('GS010001.360', goProFrame(), [TOP_HALF, BOTTOM_HALF]);

const u32 = (value) => Buffer.from(Uint32Array.of(value).buffer);
export const bigU32 = (value) => u32(value).reverse();
const joined = (parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

const varint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))]);

function protobuf(fields) {
  const field = ([number, value]) => {
    if (typeof value === 'number') return [varint(8 * number), varint(value)];
    const bytes = typeof value === 'string' ? Buffer.from(value) : protobuf(value);
    return [varint(8 * number + 2), varint(bytes.length), bytes];
  };
  return joined(Object.entries(fields).flatMap(field));
}

/** `fields` are the metadata's by number, and `felt` is what the accelerometer reads, in g. */
export function insta360Trailer(fields, { felt = [0, 0, 0], hasIndex = false } = {}) {
  const values = [...felt, 0, 0, 0];
  const raw = (value) => Math.round(2 ** 15 * (1 + value / (fields[65]?.[1] ?? 16)));
  const reading = fields[62] ? Uint16Array.from(values, raw) : Float64Array.from(values);
  const motion = joined(
    Array(20)
      .fill([Buffer.alloc(8), reading.buffer])
      .flat(),
  );
  const record = (id, payload) => joined([payload, [0, id], u32(payload.length)]);
  const metadata = protobuf(fields);
  const records = [record(3, motion), record(1, metadata)];
  const index = joined([[3, 0], u32(motion.length), u32(0), [1, 0], u32(metadata.length), u32(records[0].length)]);
  // Files with an index leave gaps between their records.
  const body = joined(hasIndex ? [...records, Buffer.alloc(50, 0xff), record(0, index)] : records);
  return joined([body, Buffer.alloc(32), u32(body.length + 72), u32(3), '8db42d694ccc418790edff439fe026bf']);
}

export const followedBy = (source, name, bytes) =>
  made(name, [source, bytes], (path) => writeFileSync(path, joined([readFileSync(source), bytes])));

export function box(type, ...parts) {
  const content = joined(parts);
  return joined([bigU32(8 + content.length), type, content]);
}
export const fullBox = (type, ...parts) => box(type, Buffer.alloc(4), ...parts);

/** A copy of an MP4, whose index comes last, with more boxes in its video's sample entry. */
export function withBoxes(source, name, ...boxes) {
  const added = joined(boxes);
  return made(name, [source, added], (path) => {
    const file = readFileSync(source);
    const starts = ['moov', 'trak', 'mdia', 'minf', 'stbl', 'stsd', 'avc1'].map((type) => file.lastIndexOf(type) - 4);
    const end = starts.at(-1) + file.readUInt32BE(starts.at(-1));
    for (const start of starts) file.writeUInt32BE(file.readUInt32BE(start) + added.length, start);
    writeFileSync(path, joined([file.subarray(0, end), added, file.subarray(end)]));
  });
}

/** `corners` are [x, y, z, u, v], and `lists` are [mode, indices]. */
export function meshBox(corners, lists) {
  const packed = (rows, length) => {
    const zigzag = (step) =>
      (step < 0 ? -2 * step - 1 : 2 * step).toString(2).padStart(Math.ceil(Math.log2(2 * length)), '0');
    const bits = rows.flatMap((row, at) => row.map((index, column) => zigzag(index - (rows[at - 1]?.[column] ?? 0))));
    return bits
      .join('')
      .match(/.{1,8}/g)
      .map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
  };
  const numbers = corners.flat();
  return box(
    'mesh',
    ...[bigU32(numbers.length), Buffer.from(Float32Array.from(numbers).buffer).swap32(), bigU32(corners.length)],
    packed(
      corners.map((corner, at) => corner.map((_, column) => 5 * at + column)),
      numbers.length,
    ),
    bigU32(lists.length),
    ...lists.flatMap(([mode, indices]) => [
      [0, mode],
      bigU32(indices.length),
      packed(
        indices.map((index) => [index]),
        corners.length,
      ),
    ]),
  );
}

/** The mesh of a 180° fisheye as rings: a fan, then strips. `place` moves its u. */
export function fisheyeMesh(place = (u) => u, [rings, spokes] = [12, 32]) {
  const corners = Array.from({ length: (rings + 1) * spokes }, (_, at) => {
    const [share, angle] = [Math.floor(at / spokes) / rings, (2 * Math.PI * at) / spokes];
    const [out, , forward] = unit({ yaw: 90 * share, pitch: 0 });
    const [right, up] = [Math.cos(angle), Math.sin(angle)];
    return [out * right, out * up, -forward, place((1 + share * right) / 2), (1 + share * up) / 2];
  });
  const ring = (number) => Array.from({ length: spokes + 1 }, (_, spoke) => number * spokes + (spoke % spokes));
  const strips = Array.from({ length: rings - 1 }, (_, at) => [
    1,
    ring(at + 1).flatMap((index) => [index, index + spokes]),
  ]);
  return meshBox(corners, [[2, [0, ...ring(1)]], ...strips]);
}

export const meshProjection = (meshes, encoding = 'dfl8') =>
  fullBox('mshp', u32(0), encoding, encoding === 'dfl8' ? deflateRawSync(joined(meshes)) : joined(meshes));

/** Two fisheye eyes side by side. The right one is mirrored, and only its own mesh undoes that. */
export function vr180Video({ stereoMode = 2, meshes = [fisheyeMesh(), fisheyeMesh((u) => 1 - u)], encoding } = {}) {
  const eyes = `v360=e:fisheye:h_fov=180:v_fov=180:w=256:h=256,split[left][r];[r]negate,hflip[right];[left][right]hstack`;
  const projection = box('sv3d', box('proj', fullBox('prhd', Buffer.alloc(12)), meshProjection(meshes, encoding)));
  return withBoxes(
    chartVideo('eyes.mp4', { seconds: 1, filter: eyes }),
    'mesh.mp4',
    fullBox('st3d', [stereoMode]),
    projection,
  );
}
