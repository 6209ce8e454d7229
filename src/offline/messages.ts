/** What a page tells the service worker. `SKIP_WAITING` is workbox-window's own. */
export type WorkerMessage =
  | { type: 'SKIP_WAITING' }
  /** Files that the page fetched before the worker controlled it. */
  | { type: 'SEEN'; urls: string[] }
  /** Asks it to control the page and to fetch what its copy of the app lacks. The answer is whether both worked. */
  | { type: 'KEEP_APP' };

/** The query that the app opens with after something was shared to it. */
export const SHARED_PARAMETER = 'shared';
