import { effect } from '@preact/signals';
import { render } from 'preact';
import { offerRequest } from '../media/fetch-file';
import { savedPlace } from '../offline/saved-folder';
import { defineViewer, type VantageViewer } from '../viewer/element';
import { fetchCodeFor } from '../viewer/open-tour';
import { keepFocusIn } from '../viewer/ui/keep-focus';
import kitStyles from '../viewer/ui/kit.css?inline';
import { adoptStyles } from '../viewer/ui/styles';
import { App } from './app';
import appStyles from './app.css?inline';
import { headStart } from './head-start';
import { receiveLaunches } from './pwa/launches';
import { startPwa } from './pwa/pwa';
import { Router } from './router';

offerRequest(headStart);
if (headStart) fetchCodeFor(headStart.url);

const nextTask = (): Promise<void> => globalThis.scheduler?.yield?.() ?? Promise.resolve();

/** In three tasks where the browser can yield, so that a slow phone can answer a touch between them. */
async function start(): Promise<void> {
  // Styles come with the script, so that no second request holds up the first picture.
  adoptStyles(document, kitStyles);
  adoptStyles(document, appStyles);
  await nextTask();
  defineViewer();
  const element = document.querySelector('vantage-viewer') as VantageViewer;
  const router = new Router(element);
  const { viewer } = element;
  await nextTask();
  render(<App element={element} router={router} />, document.getElementById('app') as HTMLElement);
  keepFocusIn(element.parentElement as HTMLElement);
  receiveLaunches((what) => (typeof what === 'string' ? router.openUrl(what) : router.openFiles(what)));

  // Storing the app waits for the first picture, so that the two do not share the network.
  effect(() => {
    if (router.page.value !== 'viewer' || !viewer) void startPwa();
    else if (viewer.visit.state.value !== 'loading') void viewer.visit.tilesFetched().then(startPwa);
  });

  // A forced reload goes round the service worker, which alone has the saved tours.
  if (headStart && savedPlace(headStart.url) && !navigator.serviceWorker?.controller)
    void startPwa().then(async (registration) => (await registration?.keepApp()) && viewer?.visit.retry());

  viewer?.vr.offerHeadset();
  // A package for the Quest's store waits on its loading screen for a session. The tap on its icon counts as the gesture.
  if ('getDigitalGoodsService' in window && !matchMedia('(display-mode: browser)').matches)
    viewer?.vr.enterHeadset().catch(() => {});
}

void start();
