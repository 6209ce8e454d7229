import type { Picture } from '../../media/source';
import type { Playback } from '../../media/video/playback';
import type { Stage } from '../stage';
import { Panorama } from './panorama';
import { TiledPanorama } from './tiled-panorama';

/** Gets ready for a video that is on its way. It only saves time, so it may fail. */
export function expectVideo({ renderer }: Pick<Stage, 'renderer'>): void {
  import('./video-panorama').then(({ warmUpVideo }) => warmUpVideo(renderer)).catch(() => {});
}

/** A panorama that is ready to be shown. */
export async function createPanorama(
  stage: Stage,
  picture: Picture,
  playback: Playback | undefined,
  signal: AbortSignal,
): Promise<Panorama> {
  const panorama = picture.tiles
    ? new TiledPanorama(stage, picture, picture.tiles)
    : playback
      ? new (await import('./video-panorama')).VideoPanorama(stage, picture, playback.video, playback.joined)
      : new Panorama(stage, picture);
  try {
    await panorama.prepare(signal);
    signal.throwIfAborted();
    return panorama;
  } catch (error) {
    panorama.dispose();
    throw error;
  }
}
