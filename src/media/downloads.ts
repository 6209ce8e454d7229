import { Download } from './download';
import { preparePreview } from './photo/previews';

/** Downloads that began before anyone needed them, so that no file is requested twice. */
export class Downloads {
  readonly #held = new Map<string, Download>();

  /** The download of `url`, new or under way. It is the caller's now, and ends when `signal` aborts. */
  take(url: string, signal: AbortSignal): Download {
    signal.throwIfAborted();
    const download = this.#held.get(url) ?? new Download(url);
    this.#held.delete(url);
    signal.addEventListener('abort', () => download.cancel(), { once: true });
    return download;
  }

  hold(download: Download): void {
    this.#held.set(download.url, download);
  }

  /** Cancels all but these. */
  keepOnly(urls: string[]): void {
    for (const [url, download] of this.#held) {
      if (urls.includes(url)) continue;
      download.cancel();
      this.#held.delete(url);
    }
  }

  /** Takes the first files of each scene. A failure is left for the real load to meet and report. */
  async prepareScenes(scenes: string[][], signal: AbortSignal): Promise<void> {
    await this.#fetchPhotos(scenes.flat(), signal);
    for (const [url = '', ...otherFaces] of scenes) {
      const download = this.#held.get(url);
      if (download && otherFaces.length === 0 && !signal.aborted)
        await preparePreview(download, signal).catch(() => {});
    }
  }

  async #fetchPhotos(urls: string[], signal: AbortSignal): Promise<void> {
    this.keepOnly(urls);
    for (const url of urls) {
      if (signal.aborted) return;
      const download = this.#held.get(url) ?? new Download(url);
      this.hold(download);
      const fetched = download.start.then(async ({ type }) => type.kind === 'photo' && (await download.whole()));
      if ((await fetched.catch(() => false)) || this.#held.get(url) !== download) continue;
      download.cancel();
      this.#held.delete(url);
    }
  }
}
