import { resolvePath } from '../tour/paths';
import type { Arrival, Hotspot } from '../tour/tour';
import type { Card } from '../visit/notices';

/** The places that a hotspot can lead to. */
interface Ways {
  goTo(scene: string, arrival?: Arrival): void;
  showCard(card: Card): void;
  /** Absent in a headset, where a new tab would not be seen. */
  openPage?(url: string): void;
}

function webAddress(link: string | undefined, base: string): string | undefined {
  const url = link !== undefined && URL.canParse(link, base) ? new URL(link, base) : undefined;
  return url?.protocol === 'http:' || url?.protocol === 'https:' ? url.href : undefined;
}

/** Does what a hotspot is for. Its paths are relative to `base`. */
export function followHotspot(hotspot: Hotspot, base: string, { goTo, showCard, openPage }: Ways): void {
  const { label, to, view, text, image, sound } = hotspot;
  const url = webAddress(hotspot.url, base);
  if (to !== undefined) goTo(to, view);
  else if (url && !text && !image && openPage) openPage(url);
  else if (text || image || url || (label && !sound))
    showCard({ title: label, text: text === label ? undefined : text, image: image && resolvePath(image, base), url });
}
