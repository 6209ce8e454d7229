import { readFile } from 'node:fs/promises';
import { SERVERS_ADDITION, WORKER } from '../../tour/site';
import type { Site } from './answer';

/** Runs in the service worker. An open page's scene and view belong to the old site, unless it has a `src`. */
const TAKE_OVER = `
;(() => {
  let replacesAnother = false;
  addEventListener('install', () => {
    replacesAnother = Boolean(registration.active);
    skipWaiting();
  });
  addEventListener('activate', async () => {
    for (const page of replacesAnother ? await clients.matchAll() : []) {
      page.navigate(new URL(page.url).searchParams.has('src') ? page.url : registration.scope);
    }
  });
})();
`;

/**
 * One port shows one site after another, and a browser opens the one that it has kept. Here a new worker therefore
 * reloads the page at once, where a published site's would offer an update.
 */
export const takingOver =
  (site: Site): Site =>
  async (path) => {
    const found = await site(path);
    if (path !== WORKER || !found) return found;
    const worker = 'bytes' in found ? found.bytes : await readFile(found.path);
    return { name: WORKER, bytes: Buffer.concat([worker, Buffer.from(SERVERS_ADDITION + TAKE_OVER)]) };
  };
