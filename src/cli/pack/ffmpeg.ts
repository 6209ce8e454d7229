import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Size } from '../../geometry/layout';
import { Problem } from '../../tour/problem';
import { onExit } from '../on-exit';

/** A video file or playlist on disk. */
export interface VideoInput {
  path: string;
  name: string;
}

export interface Probe extends Size {
  /** The width of a pixel over its height. */
  pixelAspect: number;
  fps: number;
  seconds: number;
  matrix?: string;
  isHdr: boolean;
  /** The index of the picture's stream. */
  video: number;
  audio: { index: number; language?: string; isAmbisonic: boolean }[];
}

interface Stream extends Partial<Size> {
  index: number;
  codec_type?: string;
  codec_name?: string;
  avg_frame_rate?: string;
  sample_aspect_ratio?: string;
  channel_layout?: string;
  color_space?: string;
  color_transfer?: string;
  disposition?: { attached_pic?: number };
  tags?: { language?: string };
  side_data_list?: { rotation?: number }[];
}

const HOW_TO_GET =
  'Install it (apt install ffmpeg, brew install ffmpeg, winget install ffmpeg, or from https://ffmpeg.org/download.html) and pack again.';

/** `file:` keeps a name from being read as an option or an address, and no input may lead to the network. */
export const inputArguments = ({ path }: VideoInput): string[] => [
  ...['-protocol_whitelist', 'file,crypto'],
  ...['-i', `file:${path}`],
];

/** Runs ffmpeg or ffprobe, with no shell, and gives what it printed. */
export function run(
  program: 'ffmpeg' | 'ffprobe',
  args: (string | number)[],
  { name, cwd, onLine }: { name: string; cwd?: string; onLine?: (line: string) => void },
): Promise<Buffer> {
  const child = spawn(program, ['-v', 'error', ...args.map(String)], { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const forget = onExit(() => child.kill('SIGKILL'));
  const output: Buffer[] = [];
  let complaints = '';
  if (onLine) createInterface(child.stdout).on('line', onLine);
  else child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => {
    complaints = (complaints + chunk).slice(-2000);
  });
  return new Promise<Buffer>((resolve, reject) => {
    child.on('error', () => {
      reject(new Problem(name, `Videos need ffmpeg, and ${program} was not found on PATH.`, HOW_TO_GET));
    });
    child.on('close', (code) => {
      if (code === 0) return resolve(Buffer.concat(output));
      const detail = complaints.trim().split('\n').slice(-2).join('; ') || 'it was stopped';
      reject(new Problem(name, `${program} failed on it (${detail}).`, 'Export the video again as H.264 MP4.'));
    });
  }).finally(forget);
}

function ratio(text: string | undefined, fallback: number): number {
  const [above = 0, below = 0] = text?.split(/[:/]/).map(Number) ?? [];
  return above > 0 && below > 0 ? above / below : fallback;
}

/** What ffmpeg will decode, after it has turned the picture upright. */
export async function probe(input: VideoInput): Promise<Probe> {
  const args = [...inputArguments(input), '-show_streams', '-show_format', '-of', 'json'];
  const found: { streams: Stream[]; format: { duration?: string } } = JSON.parse(
    String(await run('ffprobe', args, input)),
  );
  const video = found.streams.find((each) => each.codec_type === 'video' && !each.disposition?.attached_pic);
  if (!video?.width || !video.height) throw new Problem(input.name, 'It has no picture.', 'Export the video again.');
  const isTurned = video.side_data_list?.some(({ rotation = 0 }) => Math.abs(rotation) % 180 === 90);
  const pixelAspect = ratio(video.sample_aspect_ratio, 1);
  return {
    width: isTurned ? video.height : video.width,
    height: isTurned ? video.width : video.height,
    pixelAspect: isTurned ? 1 / pixelAspect : pixelAspect,
    fps: ratio(video.avg_frame_rate, 30),
    seconds: Number(found.format.duration) || 0,
    matrix: video.color_space === 'unknown' ? undefined : video.color_space,
    isHdr: ['smpte2084', 'arib-std-b67'].includes(video.color_transfer ?? ''),
    video: video.index,
    // A track with no codec name is one that ffmpeg cannot decode, such as a phone's spatial sound.
    audio: found.streams
      .filter((each) => each.codec_type === 'audio' && each.codec_name && each.codec_name !== 'apple_apac')
      .map(({ index, tags, channel_layout = '' }) => ({
        index,
        language: tags?.language?.match(/^(?!und$)[a-z]{2,3}$/)?.[0],
        isAmbisonic: channel_layout.startsWith('ambisonic'),
      })),
  };
}
