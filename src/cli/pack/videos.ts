import { WHOLE } from '../../geometry/patch';
import { patchesOf } from '../../geometry/projection';
import type { Facts } from '../../media/detect/facts';
import { readPlaylistFacts } from '../../media/detect/playlist-facts';
import { readVideoFacts } from '../../media/detect/video-facts';
import { fileName } from '../../tour/paths';
import type { Scene } from '../../tour/tour';
import { fileBytes } from '../file-bytes';
import { carry } from './carry';
import { colourFilters, encodeHls, MASTER_PLAYLIST } from './encode-hls';
import { inputArguments, type Probe, probe, run, type VideoInput } from './ffmpeg';
import { type Job, type PackedPicture, sourceAt } from './job';
import { type Part, type Picture, SMALL_AREA, type Still, shrinkToArea } from './picture';
import { layoutOf, withFacts } from './scene-facts';

export async function packVideo(job: Job, scene: Scene, url: string): Promise<PackedPicture> {
  const name = fileName(url);
  const { path, hash } = await sourceAt(job, url);
  const input = { path, name };
  const facts = await readVideoFacts(await fileBytes(path), name);
  const video = await probe(input);
  const picture = await pictureOf(job, scene, url, frameOf(input, video, hash), facts);
  const { url: stream, isNew } = await job.store.make(['hls', hash], (folder) =>
    job.alone(() => job.report.during(name, (advance) => encodeHls(input, video, folder, advance))),
  );
  return {
    scene: { ...withFacts(scene, picture.layout, facts), src: stream + MASTER_PLAYLIST },
    picture,
    made: isNew && 'encoded as HLS',
  };
}

/** A stream that is already HLS goes into the site as it is. It needs ffmpeg only for a thumbnail. */
export async function carryStream(job: Job, scene: Scene, written: string, url: string): Promise<PackedPicture> {
  const group = (await job.files.streamFiles(url)).map((each) => ({ url: each, role: 'picture' as const }));
  const { prefix, url: source, isNew } = await carry(job, group);
  const input = { path: await job.files.pathOf(url), name: fileName(url) };
  const facts = readPlaylistFacts(new TextDecoder().decode(await job.files.read(url)), input.name);
  const picture = await probe(input)
    .then((video) => pictureOf(job, scene, url, frameOf(input, video, source), facts))
    .catch(() => undefined);
  return {
    scene: { ...scene, src: prefix + written },
    picture,
    made: isNew && 'stream copied',
  };
}

async function pictureOf(job: Job, scene: Scene, url: string, frame: Still, facts: Facts): Promise<Picture> {
  const layout = await layoutOf(job, scene, url, frame, facts);
  return { ...frame, layout, patches: patchesOf(layout, frame.size) };
}

/** A frame from a little way in, since many videos fade in from black. */
function frameOf(input: VideoInput, video: Probe, source: string): Still {
  const size = { width: Math.round(video.width * video.pixelAspect), height: video.height };
  const { width, height } = shrinkToArea(size, SMALL_AREA);
  const filters = `${colourFilters(video, { width: width + (width % 2), height: height + (height % 2) })},scale=in_color_matrix=bt709,format=rgb24`;
  const frameAt = (seconds: number): Promise<Buffer> => {
    const frame = ['-ss', seconds, '-map', `0:${video.video}`, '-frames:v', 1, '-vf', filters];
    const args = [...inputArguments(input), ...frame, '-c:v', 'png', '-compression_level', 0, '-f', 'image2pipe', '-'];
    return run('ffmpeg', args, input);
  };
  const parts = async (): Promise<Part[]> => {
    const later = await frameAt(Math.min(2, video.seconds / 3));
    // The picture may end before the sound does.
    return [{ input: later.length > 0 ? later : await frameAt(0), rect: WHOLE }];
  };
  return { sources: [source], size, parts };
}
