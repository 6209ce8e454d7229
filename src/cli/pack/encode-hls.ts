import { readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { inputArguments, type Probe, run, type VideoInput } from './ffmpeg';
import { ladderFor, type Rung } from './ladder';

export const MASTER_PLAYLIST = 'index.m3u8';
const SEGMENT_SECONDS = 2;

const TONE_MAPPING =
  'zscale=t=linear:npl=203,format=gbrpf32le,zscale=p=bt709,tonemap=mobius:desat=0,zscale=t=bt709:m=bt709:r=tv,format=yuv420p';

/** ffmpeg cannot mix these down by itself. The first channel hears all round, and the second left minus right. */
const AMBISONIC_TO_STEREO = 'pan=stereo|c0=0.5*c0+0.5*c1|c1=0.5*c0-0.5*c1';

/** ffmpeg's filters that give `size` in 8-bit BT.709. A video that names no matrix is read as browsers read it. */
export function colourFilters(video: Probe, { width, height }: Pick<Rung, 'width' | 'height'>): string {
  if (video.isHdr) return `scale=${width}:${height},${TONE_MAPPING}`;
  const matrix = video.matrix ? 'auto' : video.height < 720 ? 'bt601' : 'bt709';
  return `scale=${width}:${height}:in_color_matrix=${matrix}:out_color_matrix=bt709:out_range=tv,format=yuv420p`;
}

const videoName = ({ width, height }: Rung): string => `${width}x${height}`;
const audioName = (track: number): string => `audio${track + 1}`;

/** Names are relative and our own, since ffmpeg reads `%` in them. No metadata of the camera's is carried over. */
const hlsOutput = (name: string): (string | number)[] => [
  ...['-map_metadata', -1, '-map_chapters', -1, '-f', 'hls', '-hls_time', SEGMENT_SECONDS],
  ...['-hls_playlist_type', 'vod', '-hls_segment_type', 'fmp4', '-hls_fmp4_init_filename', `${name}-init.mp4`],
  ...['-hls_segment_filename', `${name}-%d.m4s`, `${name}.m3u8`],
];

/** Writes a video into `folder` as HLS, decoding it once for all rungs. */
export async function encodeHls(
  input: VideoInput,
  video: Probe,
  folder: string,
  advance: (share: number) => void,
): Promise<void> {
  const rungs = ladderFor(video);
  const shape = video.pixelAspect === 1 ? ',setsar=1' : '';
  const graph = [
    `[0:${video.video}]fps=${rungs[0]?.fps},split=${rungs.length}${rungs.map((_rung, index) => `[in${index}]`).join('')}`,
    ...rungs.map((rung, index) => `[in${index}]${colourFilters(video, rung)}${shape}[out${index}]`),
  ];
  const pictures = rungs.flatMap((rung, index) => [
    ...['-map', `[out${index}]`, '-c:v', 'libx264', '-preset', 'faster', '-profile:v', 'high', '-crf', 21],
    ...['-maxrate', rung.bitRate, '-bufsize', 2 * rung.bitRate, '-colorspace', 'bt709', '-color_range', 'tv'],
    // The same frames are key frames on every rung, so that a player can switch at any segment.
    ...['-force_key_frames', `expr:gte(t,n_forced*${SEGMENT_SECONDS})`, '-sc_threshold', 0],
    ...hlsOutput(videoName(rung)),
  ]);
  const sounds = video.audio.flatMap(({ index, isAmbisonic }, track) => [
    ...['-map', `0:${index}`, '-c:a', 'aac', '-b:a', '128k', '-ac', 2, '-ar', 48_000],
    ...(isAmbisonic ? ['-af', AMBISONIC_TO_STEREO] : []),
    ...hlsOutput(audioName(track)),
  ]);
  const onLine = (line: string): void => {
    const microseconds = /^out_time_us=(\d+)/.exec(line)?.[1];
    if (microseconds && video.seconds) advance(Math.min(1, Number(microseconds) / 1e6 / video.seconds));
  };
  const args = ['-progress', 'pipe:1', ...inputArguments(input), '-filter_complex', graph.join(';')];
  await run('ffmpeg', [...args, ...pictures, ...sounds], { name: input.name, cwd: folder, onLine });
  await writeFile(join(folder, MASTER_PLAYLIST), await masterPlaylist(folder, rungs, video.audio));
}

/** ffmpeg's own would state the rates that were allowed. These are measured, so players choose well. */
async function masterPlaylist(folder: string, rungs: Rung[], audio: Probe['audio']): Promise<string> {
  const lines = ['#EXTM3U', '#EXT-X-VERSION:7', '#EXT-X-INDEPENDENT-SEGMENTS'];
  for (const [track, { language }] of audio.entries()) {
    const label = `NAME="Track ${track + 1}"${language ? `,LANGUAGE="${language}"` : ''}`;
    const choice = `DEFAULT=${track === 0 ? 'YES' : 'NO'},AUTOSELECT=YES`;
    lines.push(`#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="audio",${label},${choice},URI="${audioName(track)}.m3u8"`);
  }
  const sound = audio.length > 0 ? await bitRates(folder, audioName(0)) : undefined;
  for (const rung of rungs) {
    const name = videoName(rung);
    const { peak, average } = await bitRates(folder, name);
    const init = await readFile(join(folder, `${name}-init.mp4`));
    // The profile, its constraints and the level follow the box's name and version.
    const profile = init.subarray(init.indexOf('avcC') + 5).toString('hex', 0, 3);
    const attributes = [
      `BANDWIDTH=${peak + (sound?.peak ?? 0)},AVERAGE-BANDWIDTH=${average + (sound?.average ?? 0)}`,
      `RESOLUTION=${name},FRAME-RATE=${rung.fps.toFixed(3)}`,
      sound ? `CODECS="avc1.${profile},mp4a.40.2",AUDIO="audio"` : `CODECS="avc1.${profile}"`,
    ];
    lines.push(`#EXT-X-STREAM-INF:${attributes.join(',')}`, `${name}.m3u8`);
  }
  return `${lines.join('\n')}\n`;
}

async function bitRates(folder: string, name: string): Promise<{ peak: number; average: number }> {
  const playlist = await readFile(join(folder, `${name}.m3u8`), 'utf8');
  let [peak, allBits, allSeconds] = [0, 0, 0];
  for (const [, seconds, file = ''] of playlist.matchAll(/^#EXTINF:([\d.]+).*\r?\n(.+)/gm)) {
    const bits = 8 * (await stat(join(folder, file))).size;
    // A short last segment would overstate the peak.
    peak = Math.max(peak, bits / Math.max(SEGMENT_SECONDS, Number(seconds)));
    allBits += bits;
    allSeconds += Number(seconds);
  }
  const average = Math.ceil(allBits / (allSeconds || SEGMENT_SECONDS));
  return { peak: Math.max(average, Math.ceil(peak)), average };
}
