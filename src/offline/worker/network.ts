/** How long a stored copy waits for a server that neither answers nor refuses, as on one bar of signal. */
const PATIENCE_MS = 3000;
/** How long after that the server is not waited for, so that each tile does not wait in its turn. */
const SILENCE_MS = 15_000;

const silentUntil = new Map<string, number>();

/**
 * The server's answer, for a request that has a stored copy to fall back on: nothing if it fails or takes too long.
 * `onLate` gets an answer that comes after all.
 */
export function tryNetwork(request: Request, onLate?: (response: Response) => unknown): Promise<Response | undefined> {
  const { origin } = new URL(request.url);
  if (Date.now() < (silentUntil.get(origin) ?? 0)) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      silentUntil.set(origin, Date.now() + SILENCE_MS);
      resolve(undefined);
    }, PATIENCE_MS);
    fetch(request)
      .finally(() => clearTimeout(timer))
      .then((response) => {
        if (!isLate) return resolve(response);
        silentUntil.delete(origin);
        return onLate ? onLate(response) : response.body?.cancel();
      })
      .catch(() => resolve(undefined));
  });
}

/** The same request, but one that the HTTP cache may not answer by itself. A copy of a no-cors one loses its range. */
export const revalidating = (request: Request): Request =>
  request.mode === 'no-cors' || request.cache === 'no-store' ? request : new Request(request, { cache: 'no-cache' });
