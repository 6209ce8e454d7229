import type { View } from '../../geometry/angles';
import { addressOf } from '../address';

/** What is on screen, as far as a link can say it. */
interface Moment {
  /** Absent for the site's own tour. */
  src?: string;
  scene?: string;
  view: View;
  seconds: number;
  /** Other link parameters, as they stand. */
  more: Record<string, string | null | undefined>;
}

const short = (value: number): string => String(Number(value.toFixed(1)) + 0);

/** Without any name and password, which a link must never pass on. */
function withoutLogin(address: string, app: string): string {
  const url = Object.assign(new URL(address, app), { username: '', password: '' });
  const folder = new URL('.', app).href;
  const inside = url.href.startsWith(folder) && url.href.slice(folder.length);
  return inside && new URL(inside, app).href === url.href ? inside : url.href;
}

/** The address, in the app at `app`, that opens at this very moment. */
export function linkTo({ src, scene, view, seconds, more }: Moment, app: string): string {
  const parameters = {
    src: src && withoutLogin(src, app),
    scene,
    yaw: short(view.yaw),
    pitch: short(view.pitch),
    fov: short(view.fov),
    t: seconds > 0 ? short(seconds) : undefined,
    ...more,
  };
  const stated = Object.entries(parameters).filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  const url = Object.assign(new URL(addressOf(new URLSearchParams(stated)), app), { username: '', password: '' });
  return url.href;
}

const PERMISSIONS =
  'xr-spatial-tracking; accelerometer; gyroscope; magnetometer; geolocation; fullscreen; autoplay; screen-wake-lock';

const asAttribute = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;');

export const embedCode = (link: string, title: string): string =>
  `<iframe src="${asAttribute(link)}" title="${asAttribute(title)}" width="800" height="450" style="border:0;max-width:100%" allow="${PERMISSIONS}"></iframe>`;
