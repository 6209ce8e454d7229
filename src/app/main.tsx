import { effect } from '@preact/signals';
import { render } from 'preact';
import { appViewer, defineViewer, fetchCodeFor, type VantageViewer } from '../element/for-app';
import { keepFocusIn } from '../kit/keep-focus';
import kitStyles from '../kit/kit.css?inline';
import { adoptStyles } from '../kit/styles';
import { chooseLanguage, language } from '../language/language';
import { cancelEarly } from '../media/early-requests';
import { savedPlace } from '../offline/saved-folder';
import { App } from './app';
import appStyles from './app.css?inline';
import { headStart } from './head-start';
import { receiveLaunches } from './pwa/launches';
import { startPwa } from './pwa/pwa';
import { Router } from './router';

if (headStart) fetchCodeFor(headStart);
const languageChosen = chooseLanguage(new URLSearchParams(location.search).get('lang') ?? undefined);

const nextTask = (): Promise<void> => globalThis.scheduler?.yield?.() ?? Promise.resolve();

/** In three tasks where the browser can yield, so that a slow phone can answer a touch between them. */
async function start(): Promise<void> {
  // Styles come with the script, so that no second request holds up the first picture.
  adoptStyles(document, kitStyles);
  adoptStyles(document, appStyles);
  await Promise.all([languageChosen, nextTask()]);
  language.subscribe(({ tag: lang, dir }) => Object.assign(document.documentElement, { lang, dir }));
  defineViewer();
  const element = document.querySelector('vantage-viewer') as VantageViewer;
  const viewer = appViewer(element);
  const router = new Router(element, viewer);
  await nextTask();
  render(<App element={element} viewer={viewer} router={router} />, document.getElementById('app') as HTMLElement);
  keepFocusIn(element.parentElement as HTMLElement);
  receiveLaunches((what) => (typeof what === 'string' ? router.openUrl(what) : router.openFiles(what)));

  effect(() => void (viewer?.visit.state.value === 'loading' || cancelEarly()));

  // Storing the app waits for the first picture, so that the two do not share the network.
  effect(() => {
    if (router.page.value !== 'viewer' || !viewer) void startPwa();
    else if (viewer.visit.state.value !== 'loading') void viewer.visit.tilesFetched().then(startPwa);
  });

  // A forced reload goes round the service worker, which alone has the saved tours.
  if (headStart && savedPlace(headStart) && !navigator.serviceWorker?.controller)
    void startPwa().then(async (registration) => (await registration?.keepApp()) && viewer?.visit.retry());

  viewer?.offerHeadset();
  // A package for the Quest's store waits on its loading screen for a session. The tap on its icon counts as the gesture.
  if ('getDigitalGoodsService' in window && !matchMedia('(display-mode: browser)').matches)
    viewer?.element.enterVR().catch(() => {});
}

void start();
