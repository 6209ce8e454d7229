import { t } from '../language/text';
import { fileName } from '../tour/paths';
import { LastingProblem, Problem } from '../tour/problem';
import { takeEarly } from './early-requests';
import { isLocal, localFile } from './local-files';
import { readSavedUrl, TOUR_FILE } from './saved-address';

function request(url: string, init: RequestInit): Promise<Response> {
  const early = init.headers || init.signal?.aborted ? undefined : takeEarly(url);
  if (!early) return fetch(url, init);
  init.signal?.addEventListener('abort', early.cancel);
  return early.response;
}

/** Fetches a remote or mounted file. Any failure but an abort is a `Problem`. Mounted files ignore `Range`. */
export async function fetchFile(url: string, init: RequestInit = {}): Promise<Response> {
  if (isLocal(url)) {
    const blob = requireLocalFile(url);
    return new Response(blob, { headers: { 'Content-Length': String(blob.size) } });
  }
  const response = await request(url, init).catch(async (error: unknown) => {
    if (init.signal?.aborted) throw error;
    throw await explainUnreachable(url, init.signal);
  });
  if (!response.ok) throw explainStatus(url, response.status);
  return response;
}

export const bytesOf = async (body: Blob | Response): Promise<Uint8Array> => new Uint8Array(await body.arrayBuffer());

export const readBytes = async (url: string, signal?: AbortSignal): Promise<Uint8Array> =>
  bytesOf(await fetchFile(url, { signal }));

export function requireLocalFile(url: string): Blob {
  const blob = localFile(url);
  if (blob) return blob;
  throw new Problem(
    fileName(url),
    t('It is not among the files that were opened.'),
    t('Open the whole folder that holds it.'),
  );
}

export function explainStatus(url: string, status: number): Problem {
  const name = fileName(url);
  if (status === 404 && readSavedUrl(url)?.path === TOUR_FILE) {
    return new LastingProblem(
      t('The saved tour'),
      t('It was deleted, or is in the library of another device.'),
      t('Open its own link, or import its zip.'),
    );
  }
  if (status === 404 || status === 410) {
    return new Problem(
      name,
      t('The file was not found ({status}).', { status }),
      t('Check the address, and that the file was uploaded.'),
    );
  }
  if (status === 401 || status === 403) {
    return new Problem(
      name,
      t('The server refused access ({status}).', { status }),
      t('Sign in, or ask its owner for a public link.'),
    );
  }
  return new Problem(name, t('The server answered with error {status}.', { status }), t('Try again in a moment.'));
}

/** Browsers hide why a fetch failed. A server that answers a request without CORS must have refused the one with it. */
export async function explainUnreachable(url: string, signal?: AbortSignal | null): Promise<Problem> {
  const name = fileName(url);
  const { origin, protocol, host, hostname } = new URL(url);
  const isLoopback = /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname);
  if (location.protocol === 'https:' && protocol === 'http:' && !isLoopback) {
    return new Problem(
      name,
      t('A secure page cannot load a file over plain http.'),
      t('Give its server an https address, or allow insecure content in your browser’s settings for this site.'),
    );
  }
  if (origin !== location.origin && (await answersWithoutCors(url, signal))) {
    return new Problem(
      name,
      t('{host} does not let other sites read it (CORS).', { host }),
      t('Ask its owner to send the Access-Control-Allow-Origin header, or download the file and open it here.'),
    );
  }
  return new Problem(
    name,
    navigator.onLine
      ? t('{host} cannot be reached, and the file is not saved on this device.', { host })
      : t('There is no network, and the file is not saved on this device.'),
    t('Check the connection and try again.'),
  );
}

function answersWithoutCors(url: string, signal?: AbortSignal | null): Promise<boolean> {
  return fetch(url, { method: 'HEAD', mode: 'no-cors', signal }).then(
    () => true,
    () => false,
  );
}
