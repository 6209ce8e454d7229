import { delay } from '../../media/delay';
import { isHeicDecoder } from '../../tour/site';
import { fillInbox } from '../inbox';
import { DOWNLOADER_ACCEPTS, SHARE_FAILED, SHARED_PARAMETER, type WorkerMessage } from '../messages';
import { appUrl, savedPlace } from '../saved-folder';
import { answerAppFile, answerRemoteFile, answerSavedFile, isAppPage } from './answers';
import { AppCache, isHashed } from './app-cache';
import { remember } from './remember';

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: { url: string; revision: string | null }[] };

/** Packing a site changes the page and the manifest after the build, and adds their hash to this mark. */
const SITE_MARK = '__VANTAGE_SITE__';
const FIRST_VISIT_PATIENCE_MS = 20_000;

const files = self.__WB_MANIFEST;
// The editor copies the worker with the rest of the app, also offline.
const app = new AppCache([...files.map(({ url }) => url), 'sw.js'], JSON.stringify([files, SITE_MARK]));
let catchingUp: Promise<unknown> = Promise.resolve();

self.addEventListener('install', (event) => {
  const patience = delay(FIRST_VISIT_PATIENCE_MS);
  // So that once the worker is ready, the picture of the first visit is there too.
  event.waitUntil(app.fill().then(() => Promise.race([catchingUp, patience])));
});

self.addEventListener('activate', (event) => {
  const tidy = async (): Promise<void> => app.dropOtherBuilds((await self.clients.matchAll()).length > 0);
  event.waitUntil(tidy().finally(() => self.clients.claim()));
});

self.addEventListener('message', (event) => {
  const message: WorkerMessage | undefined = event.data;
  if (message?.type === 'SKIP_WAITING') void self.skipWaiting();
  if (message?.type === 'SEEN') {
    for (const url of message.urls.filter((each) => !app.lists(each))) {
      catchingUp = catchingUp
        .then(async () => remember(url, await fetch(url, { cache: 'force-cache' })))
        .catch(() => {});
    }
    event.waitUntil(catchingUp);
  }
  if (message?.type === 'KEEP_APP') {
    const reply = (isKept: boolean) => () => event.ports[0]?.postMessage(isKept);
    event.waitUntil(Promise.all([app.fill(), self.clients.claim()]).then(reply(true), reply(false)));
  }
});

self.addEventListener('fetch', (event) => {
  const answer = route(event);
  if (answer) event.respondWith(answer.catch(() => Response.error()));
});

function route(event: FetchEvent): Promise<Response> | undefined {
  const { request } = event;
  const { url, method } = request;
  if (method === 'POST' && url === appUrl('share')) return receiveShare(request);
  if ((method !== 'GET' && method !== 'HEAD') || !url.startsWith('http')) return undefined;
  // No stored file is ever a page: one from another site would run with this site's rights.
  if (request.mode === 'navigate') {
    return isAppPage(url) ? answerAppFile(request, appUrl('index.html'), app) : undefined;
  }
  const place = savedPlace(url);
  if (place) return answerSavedFile(request, place.id, place.path);
  if (request.headers.get('Accept') === DOWNLOADER_ACCEPTS) return undefined;
  if (isHashed(url) && isHeicDecoder(url)) {
    const answer = (): Promise<Response> => answerAppFile(request, url, app);
    return app.keep([url]).then(answer, answer);
  }
  const isAppCode = isHashed(url) && /\.(js|css|wasm)$/.test(url);
  return app.lists(url) || isAppCode ? answerAppFile(request, url, app) : answerRemoteFile(event);
}

async function receiveShare(request: Request): Promise<Response> {
  const outcome = await request
    .formData()
    .then(fillInbox)
    .then(
      () => '',
      () => `=${SHARE_FAILED}`,
    );
  return Response.redirect(appUrl(`./?library&${SHARED_PARAMETER}${outcome}`), 303);
}
