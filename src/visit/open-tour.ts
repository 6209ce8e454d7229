import { t } from '../language/text';
import type { Downloads } from '../media/downloads';
import { bytesOf, readBytes } from '../media/fetch-file';
import { isLocal, type LocalFile, type Mount, mountFiles } from '../media/local-files';
import { encodePath, fileName, titleFromName } from '../tour/paths';
import { Problem } from '../tour/problem';
import type { OpenTour, Tour } from '../tour/tour';
import type { OpenCatalogue } from './catalogue/open-catalogue';

/** JSON with one of these keys near its start is offered to the reader of feeds first. */
const FEED_KEY = /"(authorized|list|encodings)"\s*:/;
const FEED_START = 2 ** 16;

/** A URL, files from the device, a tour that a script made, or one that is already read. */
export type Entrance = string | LocalFile[] | Tour | OpenTour;

/** A lone photo, video or model is its own base. */
export const isLone = ({ tour: { scenes }, base }: OpenTour): boolean =>
  (scenes[0]?.src ?? scenes[0]?.models?.[0]?.src) === base;

/** Loose files have their folder for a base. */
export const hasTourFile = (open: OpenTour): boolean =>
  !isLone(open) && !(isLocal(open.base) && open.base.endsWith('/'));

/** Starts to fetch the code that a file of this name will likely need. Its bytes still decide what it is. */
export function fetchCodeFor(url: string): void {
  const name = fileName(url);
  const isVideo = /\.(m3u8|mp4|m4v|mov|webm)$/i.test(name);
  const parts = [
    /\.(json|xml|js)$/i.test(name) && import('../tour/read-tour'),
    isVideo && import('../media/video/open-video'),
    isVideo && import('../render/panorama/video-panorama'),
    /\.m3u8$/i.test(name) && import('../media/video/hls-feed'),
  ];
  void Promise.allSettled(parts);
}

/** The door: whatever comes in becomes a tour, or a catalogue of them, so that nothing further in has two cases. */
export class TourOpener {
  readonly #mounts: Mount[] = [];

  constructor(private readonly downloads: Pick<Downloads, 'hold' | 'take'>) {}

  async open(entrance: Entrance, signal: AbortSignal): Promise<OpenTour> {
    const open = await this.openOrBrowse(entrance, signal);
    if ('tour' in open) return open;
    throw new Problem(fileName(open.url), t('It is a feed, not a tour.'), t('Open one of its videos.'));
  }

  async openOrBrowse(entrance: Entrance, signal: AbortSignal): Promise<OpenTour | OpenCatalogue> {
    if (typeof entrance === 'string') {
      const link = addressOf(entrance);
      const open = await this.#openUrl(link, signal, (bytes, url) => this.#openCatalogue(bytes, url, signal));
      return 'tour' in open ? { ...open, link } : open;
    }
    if (Array.isArray(entrance)) return this.#openFiles(entrance, signal);
    if ('base' in entrance && 'tour' in entrance) return entrance;
    return read(new TextEncoder().encode(JSON.stringify(entrance)), document.baseURI, signal);
  }

  dispose(): void {
    for (const mount of this.#mounts) mount.release();
  }

  async #openCatalogue(bytes: Uint8Array, url: string, signal: AbortSignal): Promise<OpenCatalogue | undefined> {
    const { openCatalogue } = await import('./catalogue/open-catalogue');
    return openCatalogue(bytes, url, (...asked) => this.#openUrl(...asked), signal);
  }

  async #openUrl<Feed = never>(
    url: string,
    signal: AbortSignal,
    readFeed?: (bytes: Uint8Array, url: string) => Promise<Feed | undefined>,
  ): Promise<OpenTour | NoInfer<Feed>> {
    const download = this.downloads.take(url, signal);
    fetchCodeFor(url);
    const { type, url: finalUrl } = await download.start;
    const { name } = download;
    if (type.kind === 'tour') {
      const bytes = await bytesOf(await download.whole());
      const mayBeFeed =
        type.format === 'JSON' && FEED_KEY.test(new TextDecoder().decode(bytes.subarray(0, FEED_START)));
      return (mayBeFeed && (await readFeed?.(bytes, finalUrl))) || read(bytes, finalUrl, signal);
    }
    if (type.kind === 'zip') {
      const { unzipFiles } = await import('../offline/zip/unzip');
      return this.#openFiles(await unzipFiles(await download.whole(), name), signal, name);
    }
    if (type.kind === 'sound' || type.kind === 'captions') throw nothingToShow(name, type.kind);

    if (type.kind === 'model') download.cancel();
    else this.downloads.hold(download);
    const content = type.kind === 'model' ? { models: [{ src: url }] } : { src: url };
    const title = titleFromName(name);
    return { tour: { version: 1, title, scenes: [{ id: 'main', title, ...content }] }, base: url, warnings: [] };
  }

  async #openFiles(files: LocalFile[], signal: AbortSignal, source?: string): Promise<OpenTour> {
    const mount = mountFiles(files);
    this.#mounts.push(mount);
    const urlOf = (path: string): string => mount.base + encodePath(path);
    const [first] = files;
    if (!first)
      throw new Problem(source ?? t('The folder'), t('It is empty.'), t('Choose one that holds photos or videos.'));
    if (files.length === 1) return this.#openUrl(urlOf(first.path), signal);

    const { tourInFiles } = await import('./tour-in-files');
    const paths = files.map(({ path }) => path);
    const found = await tourInFiles(mount.base, paths, source, signal);
    return typeof found === 'string' ? this.#openUrl(urlOf(found), signal) : found;
  }
}

function addressOf(link: string): string {
  const url = URL.canParse(link, document.baseURI) ? new URL(link, document.baseURI) : undefined;
  if (url && ['http:', 'https:', 'blob:', 'data:'].includes(url.protocol))
    return url.href.replace(/(?<=pannellum\.html?)#/, '?').replace(/#.*/s, '');
  throw new Problem(
    link,
    t('It is not a web address.'),
    t('Use an http or https link, or open the file from this device.'),
  );
}

function nothingToShow(name: string, kind: 'sound' | 'captions'): Problem {
  const held = kind === 'sound' ? t('It holds no picture, only sound.') : t('It holds no picture, only captions.');
  return new Problem(name, held, t('Open a photo, a video or a tour.'));
}

async function read(bytes: Uint8Array, url: string, signal: AbortSignal): Promise<OpenTour> {
  const { readTour } = await import('../tour/read-tour');
  return readTour(bytes, url, (file) => readBytes(file, signal));
}
