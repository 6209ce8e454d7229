import type { Direction } from '../geometry/angles';
import { regionCentre } from '../geometry/region';
import { viewAt } from '../geometry/track';
import { t } from '../language/text';
import type { Hotspot, Tour } from './tour';

type HotspotKind = 'link' | 'image' | 'text' | 'url' | 'sound' | 'model';

const unlabelled = (): Record<HotspotKind, string> => ({
  link: t('Go on'),
  image: t('Picture'),
  text: t('Information'),
  url: t('Web page'),
  sound: t('Sound'),
  model: t('Model'),
});

export function kindOf({ to, image, text, url, sound }: Hotspot): HotspotKind {
  if (to !== undefined) return 'link';
  if (image) return 'image';
  if (text) return 'text';
  if (url) return 'url';
  return sound ? 'sound' : 'text';
}

export const labelOf = (hotspot: Hotspot, tour: Tour | undefined): string =>
  hotspot.label ||
  tour?.scenes.find(({ id }) => id === hotspot.to)?.title ||
  hotspot.to ||
  unlabelled()[kindOf(hotspot)];

export function placeAt(
  { yaw, pitch, region, track, during }: Hotspot,
  time: number,
): { direction: Direction; isShown: boolean } {
  const centre = region ? regionCentre(region) : { yaw: 0, pitch: 0 };
  const moved = track && viewAt(track, time);
  return {
    direction: { yaw: moved?.yaw ?? yaw ?? centre.yaw, pitch: moved?.pitch ?? pitch ?? centre.pitch },
    isShown: time >= (during?.from ?? time) && time <= (during?.to ?? time),
  };
}

/** For a kiosk: no hotspot opens a web page, and one that did nothing else is gone. */
export const withoutPages = (hotspots: Hotspot[]): Hotspot[] =>
  hotspots.flatMap(({ url, ...rest }) => (url && !(rest.to ?? rest.text ?? rest.image ?? rest.sound) ? [] : rest));
