// Built as a script of its own, which asks for the picture while the app is still on its way.
import { askEarly } from '../media/early-requests';
import { prepareCanvas } from '../render/canvas';
import { firstPicture, firstSegment } from './first-files';

const parameters = new URLSearchParams(location.search);

/** The tour that this site was published for. */
export const ownTour = document.querySelector<HTMLMetaElement>('meta[name=vantage-tour]')?.content || undefined;

const isForViewer = !['library', 'edit', 'local'].some((name) => parameters.has(name));
const link = isForViewer ? parameters.get('src') || ownTour : undefined;
const url = link && URL.canParse(link, location.href) ? new URL(link, location.href).href.replace(/#.*/s, '') : '';

/** The address that has been asked for. */
export const headStart = url.startsWith('http') ? url : undefined;

/** Asks for a file, and then for the one that it leads to: a tour's first picture, or a stream's first segment. */
async function follow(address: string, mayBeTour = false): Promise<void> {
  const response = await askEarly(address);
  const { pathname } = new URL(address);
  const isTour = mayBeTour && pathname.endsWith('.json');
  if (!response.ok || !(isTour || (pathname.endsWith('.m3u8') && !parameters.has('t')))) return;
  const text = await response.clone().text();
  const base = response.redirected ? response.url : address;
  const next = isTour ? firstPicture(text, base, parameters.get('scene')) : firstSegment(text, base);
  if (next?.startsWith('http') && next !== address) await (isTour ? follow(next) : askEarly(next));
}

if (headStart) {
  // Whoever takes a response reports its failure.
  follow(headStart, true).catch(() => {});
  prepareCanvas();
}
