import { FACES, type Face, type Layout } from '../geometry/layout';
import { patchesOf } from '../geometry/projection';
import { t } from '../language/text';
import { fileName, resolvePath } from '../tour/paths';
import { Problem } from '../tour/problem';
import type { Scene } from '../tour/tour';
import { decideLayout } from './detect/decide';
import type { FileType } from './detect/facts';
import { halfOutOfReach } from './detect/refusals';
import type { Download } from './download';
import { localFile } from './local-files';
import { openTileSet } from './open-tile-set';
import { openFaces, openPhoto } from './photo/open-photo';
import type { Picture, Source } from './source';
import type { Playlist } from './video/hls-loader';

export interface SourceRequest {
  scene: Scene;
  /** What the scene's paths are relative to. */
  base: string;
  startTime?: number;
  /** What the tour, the link and the user have said. */
  layout?: Partial<Layout>;
  download(url: string, signal: AbortSignal): Download;
  /** Called as soon as the scene turns out to be a video. */
  onVideo?(): void;
}

type Opened = Omit<Source, 'dispose'>;

/** The files that give a scene its first picture. */
export function firstFiles({ src, faces, tiles }: Scene, base: string): string[] {
  const paths = tiles ? [tiles.preview?.src] : faces ? Object.values(faces) : [src];
  return paths.filter((path) => path !== undefined).map((path) => resolvePath(path, base));
}

/** Opens a scene's photo, tiles or video. `signal` cancels the opening; after that the source lives until disposed. */
export async function openSource(request: SourceRequest, signal: AbortSignal): Promise<Source> {
  signal.throwIfAborted();
  const lifetime = new AbortController();
  const dispose = (): void => lifetime.abort();
  signal.addEventListener('abort', dispose);
  try {
    const opened = await open(request, lifetime.signal);
    signal.throwIfAborted();
    return { ...opened, dispose };
  } catch (error) {
    dispose();
    throw error;
  } finally {
    signal.removeEventListener('abort', dispose);
  }
}

/** The same whenever a scene's file is opened. A local one has no lasting address, so its name and size stand for it. */
export function identityOf(scene: Scene, base: string): string {
  const [url = `${base}#${scene.id}`] = firstFiles(scene, base);
  const local = localFile(url);
  return local ? `${fileName(url)} ${local.size}` : url;
}

async function open(request: SourceRequest, lifetime: AbortSignal): Promise<Opened> {
  const { scene, base } = request;
  const name = scene.title ?? scene.id;
  const download = (path: string): Download => request.download(resolvePath(path, base), lifetime);

  if (scene.tiles) {
    return openTileSet(scene, scene.tiles, base, scene.tiles.preview && download(scene.tiles.preview.src), lifetime);
  }
  if (scene.faces) {
    const paths = scene.faces;
    const faces = FACES.flatMap((face): [Face, Download][] => (paths[face] ? [[face, download(paths[face])]] : []));
    return openFaces(name, new Map(faces), lifetime);
  }
  if (scene.src === undefined) return { name, facts: { layout: {} }, arrange: () => NO_PICTURE };

  const file = download(scene.src);
  const { type } = await file.start;
  lifetime.throwIfAborted();
  if (type.kind === 'photo') return openPhoto(file, lifetime);
  if (type.kind !== 'hls') file.cancel();
  if (type.kind === 'video' || type.kind === 'hls') return openMoving(request, file, type, lifetime);
  throw new Problem(
    file.name,
    t('It is a {format} file, not a photo or a video.', { format: type.format }),
    t('Give this scene a picture as its src.'),
  );
}

const NO_PICTURE: Picture = {
  layout: { projection: 'equirect', stereo: 'mono' },
  reasons: {},
  size: { width: 2, height: 1 },
  patches: [],
};

async function readPlaylist(file: Download): Promise<Playlist> {
  return { url: (await file.start).url, text: await (await file.whole()).text() };
}

async function openMoving(
  { scene, base, startTime, layout, onVideo }: SourceRequest,
  file: Download,
  type: FileType,
  lifetime: AbortSignal,
): Promise<Opened> {
  const { url, name } = file;
  onVideo?.();
  const [{ openVideo }, playlist] = await Promise.all([
    import('./video/open-video'),
    type.kind === 'hls' ? readPlaylist(file) : undefined,
  ]);
  const captions = scene.captions?.map((track) => ({ ...track, src: resolvePath(track.src, base) }));
  const title = scene.title ?? name;
  const opened = await openVideo({
    url,
    type,
    playlist,
    layout,
    title,
    startTime,
    loop: scene.loop,
    ambisonic: scene.ambisonic,
    captions,
    signal: lifetime,
  });
  const { playback, glance } = opened;
  let { facts } = opened;
  if (lifetime.aborted) playback.dispose();
  lifetime.addEventListener('abort', () => playback.dispose());
  return {
    name,
    facts,
    playback,
    async examine(): Promise<void> {
      if (glance) facts = await glance();
    },
    arrange(chosen): Picture {
      // Whoever names a projection for one lens's file has asked to see that lens alone.
      if (facts.halves === 'lens-files' && !chosen.projection) throw halfOutOfReach(name);
      const size = playback.joined?.size ?? playback.size.peek();
      const detection = decideLayout({ name, size, facts, chosen });
      return { ...detection, size, patches: patchesOf(detection.layout, size) };
    },
  };
}
