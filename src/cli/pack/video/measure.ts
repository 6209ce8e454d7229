// What was really written, whatever was asked for.
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { boxAt } from '../../../media/detect/boxes';
import { bigEndian } from '../../../media/detect/bytes';
import { Problem } from '../../../tour/problem';
import { describePicture } from './codec-string';
import { rungName, SEGMENT_SECONDS } from './encode-hls';
import type { Rendition } from './plan';

interface Rates {
  /** In bits a second. */
  peak: number;
  average: number;
}

interface Segment {
  path: string;
  seconds: number;
}

async function segmentsOf(folder: string, name: string): Promise<Segment[]> {
  const playlist = await readFile(join(folder, `${name}.m3u8`), 'utf8');
  const found = [...playlist.matchAll(/^#EXTINF:([\d.]+).*\r?\n(.+)/gm)];
  return found.map(([, seconds, file = '']) => ({ path: join(folder, file), seconds: Number(seconds) }));
}

export async function bitRates(folder: string, name: string): Promise<Rates> {
  let [peak, allBits, allSeconds] = [0, 0, 0];
  for (const { path, seconds } of await segmentsOf(folder, name)) {
    const bits = 8 * (await stat(path)).size;
    // A short last segment would overstate the peak.
    peak = Math.max(peak, bits / Math.max(SEGMENT_SECONDS / 2, seconds));
    allBits += bits;
    allSeconds += seconds;
  }
  const average = Math.ceil(allBits / (allSeconds || SEGMENT_SECONDS));
  return { peak: Math.max(average, Math.ceil(peak)), average };
}

/** A rendition's entry in CODECS. Throws unless it has the size, frame rate and key frames that were asked for. */
export async function verifiedCodec(folder: string, rendition: Rendition, source: string): Promise<string> {
  const name = rungName(rendition);
  const wrong = (what: string): Problem =>
    new Problem(source, `${rendition.encoder.name} wrote ${name} with ${what}.`, 'Try another version of ffmpeg.');
  const picture = describePicture(await readFile(join(folder, `${name}-init.mp4`)));
  const segments = await segmentsOf(folder, name);
  const [first, second] = segments;
  if (!picture || !first) throw wrong('no picture');
  if (picture.width !== rendition.width || picture.height !== rendition.height) throw wrong('another size');
  const longest = SEGMENT_SECONDS + 1.5 / rendition.fps;
  if (segments.some(({ seconds }) => seconds > longest)) throw wrong('too few key frames');
  if (second) {
    const frames = bigEndian(boxAt(await readFile(first.path), 'moof', 'traf', 'trun') ?? new Uint8Array(), 4, 4);
    if (Math.abs(frames - first.seconds * rendition.fps) > 0.5) throw wrong('another frame rate');
  }
  return picture.codecs;
}
