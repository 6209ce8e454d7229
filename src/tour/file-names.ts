import { titleFromName } from './paths';

// These take plain paths, split by `/`, and not URLs.

/** Empty, or with a last slash. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
export const nameOf = (path: string): string => path.slice(folderOf(path).length);
/** The path without its ending. */
export const stemOf = (path: string): string => folderOf(path) + titleFromName(nameOf(path));
export const isHidden = (path: string): boolean => /(^|\/)(\.[^./]|__MACOSX\/|node_modules\/)/.test(path);
/** Puts "2" before "10". */
export const compareNaturally = new Intl.Collator('en', { numeric: true }).compare;
