import { computed, signal } from '@preact/signals';
import { TourOpener, withCorrections } from '../../element/for-app';
import { t } from '../../language/text';
import { Downloads } from '../../media/downloads';
import { Library } from '../../offline/library';
import type { OpenZip } from '../../offline/saving/read-source';
import type { TourRecord } from '../../offline/store/records';
import { asProblem, Problem } from '../../tour/problem';
import { startPwa } from '../pwa/pwa';

/** Absent until it is known. Without the app, a saved tour opens nothing. */
const isAppKept = signal<boolean | undefined>(undefined);

async function keepApp(): Promise<boolean> {
  isAppKept.value = (await (await startPwa())?.keepApp().catch(() => false)) ?? false;
  return isAppKept.peek() === true;
}

const openZip: OpenZip = async (zip, signal) => {
  const opener = new TourOpener(new Downloads());
  signal.addEventListener('abort', () => opener.dispose());
  return withCorrections(await opener.open([zip], signal));
};

export const library = new Library({ keepApp, openZip });

const insecurePage = (): Problem =>
  new Problem(
    t('Save offline'),
    t('Browsers keep sites offline only on secure pages, outside private browsing.'),
    t('Open this page over https.'),
  );

/** Why nothing can be saved here, if that is so. */
export const obstacle = signal('serviceWorker' in navigator && 'locks' in navigator ? undefined : insecurePage());

/** Resolves once the store has been read. */
export const opened: Promise<void> = (async () => {
  if (obstacle.peek()) return;
  await library.wake();
})().catch((error: unknown) => {
  obstacle.value = asProblem(error, t('The library'));
});

type CopyState = 'none' | 'checking' | 'available' | 'damaged';

/** `available` only once this page has found the copy whole and the app stored. */
export function copyState({ copy }: TourRecord): CopyState {
  if (!copy) return 'none';
  const isWhole = library.checks.isWhole.value.get(copy.generation);
  if (isWhole === false || isAppKept.value === false) return 'damaged';
  return isWhole && isAppKept.value ? 'available' : 'checking';
}

export const availableTours = computed(() => library.tours.value.filter((tour) => copyState(tour) === 'available'));

computed(() => library.tours.value.some(({ copy }) => copy)).subscribe((hasCopy) => {
  if (hasCopy && isAppKept.peek() === undefined) void keepApp();
});
