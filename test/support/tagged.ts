// Charts with metadata, written by exiftool and ffmpeg.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { chartPhoto, chartVideo } from './chart';
import { exiftool, ffmpeg, made } from './files';

const tagsIn = (group, values) => Object.entries(values).map(([name, value]) => `-${group}:${name}=${value}`);

/** exiftool's arguments for an equirect with these GPano values. */
export const gpano = (values = {}) => tagsIn('XMP-GPano', { ProjectionType: 'equirectangular', ...values });

/** GPano's values for a part of a sphere that is `full` pixels wide. */
export const cropOf = (full, left, top, width, height) => ({
  FullPanoWidthPixels: full,
  FullPanoHeightPixels: full / 2,
  CroppedAreaLeftPixels: left,
  CroppedAreaTopPixels: top,
  CroppedAreaImageWidthPixels: width,
  CroppedAreaImageHeightPixels: height,
});

export function withTags(source, name, tags) {
  return made(name, [source, tags], (path) => {
    copyFileSync(source, path);
    exiftool(...tags, path);
  });
}

/** A chart video with Spherical V1 tags. */
export function sphericalV1(name, values = {}, options = {}) {
  const required = { Spherical: true, Stitched: true, StitchingSoftware: 'test', ProjectionType: 'equirectangular' };
  return withTags(
    chartVideo('chart.mp4', { seconds: 1, ...options }),
    name,
    tagsIn('XMP-GSpherical', { ...required, ...values }),
  );
}

/** ffmpeg rewrites V1 tags as V2 boxes, or as Matroska elements. */
export function sphericalV2(name, values, options) {
  const source = sphericalV1('chart.mp4', values, options);
  return made(name, source, (path) => ffmpeg('-i', source, '-c', 'copy', '-strict', 'unofficial', path));
}

/** A copy with `bytes` written `offset` bytes from where `mark` first occurs. For boxes that no tool here writes. */
export function patched(source, name, mark, offset, bytes) {
  return made(name, [source, mark, offset, bytes], (path) => {
    const file = readFileSync(source);
    const at = file.indexOf(mark, 0, 'latin1');
    if (at < 0) throw new Error(`${source} has no ${mark}`);
    file.set(Buffer.from(bytes), at + offset);
    writeFileSync(path, file);
  });
}

/** A Cardboard Camera photo, whose right eye is the chart's negative. */
export function vrPhoto() {
  const rightEye = chartPhoto('right.jpg', { filter: 'negate,noise=alls=12' });
  const tags = [...gpano(cropOf(1024, 0, 0, 1024, 512)), '-XMP-GImage:ImageMimeType=image/jpeg'];
  return chartPhoto('chart.vr.jpg', { tags: [...tags, `-XMP-GImage:ImageData<=${rightEye}`] });
}

/** Through sharp: the colours of ffmpeg's WebP and AVIF are degrees off in any viewer. */
export async function encodedChart(format) {
  const bytes = await sharp(chartPhoto()).toFormat(format, { quality: 95, effort: 0 }).toBuffer();
  return made(`chart.${format}`, chartPhoto(), (path) => writeFileSync(path, bytes));
}

/** A WebP that is stored as `filter` leaves it, with the EXIF orientation that undoes that. */
export function turnedWebp(filter, orientation) {
  const stored = chartPhoto('chart.png', { filter });
  return made('turned.webp', [stored, orientation], (path) => {
    ffmpeg('-i', stored, '-lossless', 1, '-compression_level', 0, path);
    exiftool(`-Orientation#=${orientation}`, path);
  });
}

export function avifChart() {
  const source = chartPhoto();
  const encoder = ['-c:v', 'libaom-av1', '-cpu-used', 8, '-crf', 10, '-still-picture', 1, '-pix_fmt', 'yuv444p'];
  const colour = ['-vf', 'scale=512:256:out_color_matrix=bt709', '-colorspace', 'bt709'];
  return made('chart.avif', [source, encoder, colour], (path) => ffmpeg('-i', source, ...colour, ...encoder, path));
}

export const encryptedVideo = () =>
  chartVideo('locked.mp4', {
    seconds: 1,
    args: ['-encryption_scheme', 'cenc-aes-ctr', '-encryption_key', '1'.repeat(32), '-encryption_kid', '2'.repeat(32)],
  });

export const meshVideo = () => patched(sphericalV2('chart.mp4'), 'mesh.mp4', 'prhd', 24, 'mshp');

/** A chart as Samsung's phones write a panorama: no end marker, then a block with a video, then a directory. */
export function samsungPanorama() {
  const number = (value) => Buffer.from(new Uint32Array([value]).buffer);
  const [name, type] = ['Motion_Panorama_MP4_000', Buffer.from([0, 0, 0xe0, 0x08])];
  const block = Buffer.concat([type, number(name.length), Buffer.from(name), readFileSync(chartVideo())]);
  const directory = Buffer.concat([
    Buffer.from('SEFH'),
    number(107),
    number(1),
    type,
    number(block.length),
    number(block.length),
  ]);
  const picture = readFileSync(chartPhoto('chart.jpg')).subarray(0, -2);
  const bytes = Buffer.concat([picture, block, directory, number(directory.length), Buffer.from('SEFT')]);
  return made('samsung.jpg', bytes.length, (path) => writeFileSync(path, bytes));
}
