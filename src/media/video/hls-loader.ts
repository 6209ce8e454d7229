import type Hls from 'hls.js';
import type {
  FragmentLoaderContext,
  HlsConfig,
  LoaderCallbacks,
  LoaderConfiguration,
  LoaderContext,
  LoaderStats,
} from 'hls.js';
import { cancelEarly, type EarlyRequest, takeEarly } from '../early-requests';
import { isLocal, localFile } from '../local-files';

/** A playlist that has been fetched. `url` is the one after any redirect. */
export interface Playlist {
  url: string;
  text: string;
}

type Loader = HlsConfig['loader'];

/** hls.js's own loader, taught to read mounted files and to start from a playlist and a segment that are at hand. */
export function createLoader(library: typeof Hls, atHand: () => Playlist): Loader {
  return class extends library.DefaultConfig.loader {
    private isCancelled = false;
    private early?: EarlyRequest;

    override load(
      context: LoaderContext,
      config: LoaderConfiguration,
      callbacks: LoaderCallbacks<LoaderContext>,
    ): void {
      const playlist = atHand();
      const fetchIt = (): void => {
        // The base class refuses to load once it has a time.
        this.stats.loading.start = 0;
        super.load(context, config, withRangeCut(callbacks));
      };
      if (context.type === 'media-fragment' && (context as FragmentLoaderContext).frag.sn !== 'initSegment') {
        this.early = takeEarly(context.url);
        cancelEarly();
      }
      if (context.type === 'manifest') {
        this.answer(context, callbacks, Promise.resolve(playlist.text));
      } else if (isLocal(playlist.url) && isLocal(context.url)) {
        this.answer(context, callbacks, readLocal(context));
      } else if (this.early) {
        this.answer(context, callbacks, readEarly(this.early, this.stats), fetchIt);
      } else {
        fetchIt();
      }
    }

    override abort(): void {
      this.cancel();
      super.abort();
    }

    override destroy(): void {
      this.cancel();
      super.destroy();
    }

    private cancel(): void {
      this.isCancelled = true;
      this.early?.cancel();
    }

    private answer(
      context: LoaderContext,
      callbacks: LoaderCallbacks<LoaderContext>,
      reading: Promise<string | ArrayBuffer>,
      onFailure = (): void => callbacks.onError({ code: 404, text: 'Not found' }, context, null, this.stats),
    ): void {
      const { stats } = this;
      // The base class reports an abort to these.
      Object.assign(this, { context, callbacks });
      stats.loading.start = stats.loading.first = this.early?.askedAt ?? performance.now();
      reading.then(
        (data) => {
          if (this.isCancelled) return;
          stats.loading.end = performance.now();
          stats.loaded = stats.total = typeof data === 'string' ? data.length : data.byteLength;
          callbacks.onProgress?.(stats, context, data, null);
          if (!this.isCancelled) callbacks.onSuccess({ url: context.url, data, code: 200 }, stats, context, null);
        },
        () => this.isCancelled || onFailure(),
      );
    }
  };
}

/** Counts the bytes as they come, so that a slow link is not taken for a stalled one. */
async function readEarly(request: EarlyRequest, stats: LoaderStats): Promise<ArrayBuffer> {
  const { ok, body, status } = await request.response;
  if (!ok || !body) throw new Error(`status ${status}`);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(bytes, output): void {
      stats.loaded += bytes.length;
      output.enqueue(bytes);
    },
  });
  return new Response(body.pipeThrough(counter)).arrayBuffer();
}

async function readLocal({ url, rangeStart, rangeEnd, responseType }: LoaderContext): Promise<string | ArrayBuffer> {
  const file = localFile(url);
  if (!file) throw new Error(`${url} is not mounted`);
  const part = rangeEnd ? file.slice(rangeStart, rangeEnd) : file;
  return responseType === 'arraybuffer' ? part.arrayBuffer() : part.text();
}

/** A server that ignores `Range` sends the whole file for each segment. */
function withRangeCut(callbacks: LoaderCallbacks<LoaderContext>): LoaderCallbacks<LoaderContext> {
  const cut = <Data>(data: Data, { rangeStart = 0, rangeEnd }: LoaderContext): Data | ArrayBuffer =>
    rangeEnd && data instanceof ArrayBuffer && data.byteLength > rangeEnd - rangeStart
      ? data.slice(rangeStart, rangeEnd)
      : data;
  const { onProgress, onSuccess } = callbacks;
  return {
    ...callbacks,
    onProgress:
      onProgress && ((stats, context, data, network) => onProgress(stats, context, cut(data, context), network)),
    onSuccess: (response, stats, context, network) =>
      onSuccess({ ...response, data: cut(response.data, context) }, stats, context, network),
  };
}
