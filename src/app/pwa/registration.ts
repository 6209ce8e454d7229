import { messageSW, Workbox } from 'workbox-window';
import type { WorkerMessage } from '../../offline/messages';

const UPDATE_CHECK_MS = 60 * 60_000;
const HANDOVER_MS = 3000;

/** The page's side of the service worker. */
export class Registration {
  readonly #workbox = new Workbox('./sw.js');
  #registered: Promise<ServiceWorkerRegistration | undefined>;

  constructor(onUpdate: () => void) {
    this.#workbox.addEventListener('waiting', onUpdate);
    this.#registered = this.#workbox.register({ immediate: true }).catch(() => undefined);
    if (!navigator.serviceWorker.controller) this.#reportUncontrolledFetches();
    // An installed app may stay open for weeks, and browsers look for an update only when a page loads.
    setInterval(() => void this.#workbox.update().catch(() => {}), UPDATE_CHECK_MS);
  }

  /** Reloads this page, and no other. */
  async applyUpdate(): Promise<void> {
    // Another tab may have taken the update already.
    if (!(await this.#registered)?.waiting) return location.reload();
    navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
    this.#workbox.messageSkipWaiting();
    // The old worker stays for as long as it streams a video, which leaving the page ends.
    setTimeout(() => location.reload(), HANDOVER_MS);
  }

  /** Whether the whole app is stored and the worker answers for this page. It mends what it can. */
  async keepApp(): Promise<boolean> {
    let worker = await activeWorker(await this.#registered);
    if (!worker) {
      // The first try may have lost the network halfway.
      this.#registered = navigator.serviceWorker.register('./sw.js').catch(() => undefined);
      worker = await activeWorker(await this.#registered);
    }
    return worker ? messageSW(worker, { type: 'KEEP_APP' } satisfies WorkerMessage) : false;
  }

  #reportUncontrolledFetches(): void {
    let controlledAt = Number.POSITIVE_INFINITY;
    navigator.serviceWorker.addEventListener('controllerchange', () => {
      controlledAt = Math.min(controlledAt, performance.now());
    });
    const reported = new Set<string>();
    new PerformanceObserver(async (list) => {
      const urls = (list.getEntries() as PerformanceResourceTiming[])
        .filter(({ initiatorType, startTime }) => ['fetch', 'img'].includes(initiatorType) && startTime < controlledAt)
        .map(({ name }) => name)
        .filter((url) => !reported.has(url) && reported.add(url));
      const worker = firstWorker(await this.#registered);
      if (urls.length > 0) worker?.postMessage({ type: 'SEEN', urls } satisfies WorkerMessage);
    }).observe({ type: 'resource', buffered: true });
  }
}

const firstWorker = (registration?: ServiceWorkerRegistration): ServiceWorker | null | undefined =>
  registration?.active ?? registration?.waiting ?? registration?.installing;

async function activeWorker(registration?: ServiceWorkerRegistration): Promise<ServiceWorker | undefined> {
  const worker = firstWorker(registration);
  while (worker && worker.state !== 'activated' && worker.state !== 'redundant') {
    await new Promise((changed) => worker.addEventListener('statechange', changed, { once: true }));
  }
  return worker?.state === 'activated' ? worker : undefined;
}
