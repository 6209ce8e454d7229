import { HEAD_BYTES, looksLikeWebPage } from '../../media/detect/sniff';
import { bytesOf } from '../../media/fetch-file';
import { fileName } from '../../tour/paths';
import type { Version } from '../store/records';
import { versionOf } from '../version';
import { dropped, Fault, Refusal, signInPage } from './fault';
import { promisedLength, type Requests } from './requests';

interface Fetched {
  blob: Blob;
  /** Where any redirects ended. */
  url: string;
  version: Version;
  /** Of the whole answer, if the server gave it. */
  length?: number;
  isRange: boolean;
}

type Document = Fetched & { bytes: Uint8Array<ArrayBuffer> };

export const isSameSite = (a: string, b: string): boolean => new URL(a).origin === new URL(b).origin;

/** Reads the files that name other files: tours, playlists, models and materials. Each is fetched once. */
export class Documents {
  readonly #read = new Map<string, Promise<Document>>();
  readonly #arrived: { url: string; mayBePage: boolean }[] = [];

  constructor(private readonly requests: Requests) {}

  /** A web page is taken for one to sign in on, unless `mayBePage`. */
  read(url: string, mayBePage = false): Promise<Document> {
    const reading = this.#read.get(url) ?? this.#readAnew(url, mayBePage);
    this.#read.set(url, reading);
    return reading;
  }

  /** For a file that may be missing. One that is refused twice, while its site still answers, fails as not found. */
  async readOptional(url: string): Promise<Document> {
    try {
      return await this.read(url).catch((error: unknown) =>
        error instanceof Refusal ? this.#readAnew(url) : Promise.reject(error),
      );
    } catch (error) {
      const witness = this.#arrived.find((other) => isSameSite(other.url, url)) ?? this.#arrived[0];
      if (!(error instanceof Refusal) || !witness) throw error;
      await this.fetch(witness.url, { enough: HEAD_BYTES, mayBePage: witness.mayBePage });
      throw new Fault('source', error, 404);
    }
  }

  /** A file's first bytes. */
  async peek(url: string): Promise<Fetched & { head: Uint8Array }> {
    const start = await this.fetch(url, { enough: HEAD_BYTES });
    return { ...start, head: await bytesOf(start.blob.slice(0, HEAD_BYTES)) };
  }

  /** A file, until `enough` bytes have come. A server with ranges gives only what lies past `from`. */
  fetch(url: string, { enough = Number.POSITIVE_INFINITY, from = 0, mayBePage = false } = {}): Promise<Fetched> {
    return this.requests.withRetries(async () => {
      const { response, chunks, close } = await this.requests.ask(url, from > 0 ? { Range: `bytes=${from}-` } : {});
      const { length, isExact } = promisedLength(response);
      const received: Blob[] = [];
      let size = 0;
      for await (const chunk of chunks()) {
        received.push(new Blob([chunk]));
        size += chunk.length;
        if (size >= enough) break;
      }
      close();
      if (isExact && size < Math.min(enough, length ?? 0)) throw dropped(fileName(url));
      const [blob, isRange] = [new Blob(received), response.status === 206];
      if (!isRange && !mayBePage && looksLikeWebPage(await bytesOf(blob.slice(0, HEAD_BYTES))))
        throw signInPage(fileName(url));
      return { blob, url: response.redirected ? response.url : url, version: versionOf(response), length, isRange };
    });
  }

  async #readAnew(url: string, mayBePage = false): Promise<Document> {
    const fetched = await this.fetch(url, { mayBePage });
    this.#arrived.push({ url, mayBePage });
    return { ...fetched, bytes: new Uint8Array(await fetched.blob.arrayBuffer()) };
  }
}
