// Each saved tour is a folder that only the service worker serves: saved/ID/ under the app.
import { decodePath } from '../tour/paths';

export const TOUR_FILE = 'tour.json';
export const COVER_FILE = 'cover.jpg';
/** Holds the files that answer for the tour's first address, and are no part of the folder. */
export const ORIGINALS = 'originals/';

export const appUrl = (path = './'): string => new URL(path, location.href).href;

export const savedUrl = (id: string, file: string): string => appUrl(`saved/${id}/${file}`);

/** Undoes `savedUrl`. */
export function savedPlace(url: string): { id: string; path: string } | undefined {
  const folder = appUrl('saved/');
  const [, id, path] = (url.startsWith(folder) && /^([\da-f]{12})\/([^?#]*)/.exec(url.slice(folder.length))) || [];
  return id && path ? { id, path: decodePath(path) } : undefined;
}

export const newId = (): string => crypto.randomUUID().slice(-12);
