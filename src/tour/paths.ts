/**
 * The absolute URL of a path in a tour. People write file names there, so a backslash is a slash, and a `#`, or a `%`
 * that starts no escape, is part of the name.
 */
export function resolvePath(path: string, base: string): string {
  const reference = path.replace(/%(?![0-9a-f]{2})|#/gi, encodeURIComponent).replaceAll('\\', '/');
  return new URL(reference, base).href;
}

/** The same, with the braces of any placeholders left readable. */
export const resolveTemplate = (path: string, base: string): string =>
  resolvePath(path, base).replace(/%7[BD]/g, decodeURIComponent);

/** The path to write in a tour for a file whose folders are split by `/`. */
export function encodePath(filePath: string): string {
  return filePath.split('/').map(encodeURIComponent).join('/');
}

/** Undoes percent escapes, and leaves text that has broken ones as it is. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** A file's name as its owner knows it. */
export function fileName(url: string): string {
  const path = url.replace(/[?#].*/s, '');
  return decodePath(path.split('/').findLast(Boolean) ?? path);
}

/** A title for a file that has none. */
export function titleFromName(name: string): string {
  return name.replace(/(\.vr)?\.[a-z0-9]{1,5}$/i, '') || name;
}

/** The same for names that differ only in letter case or Unicode form. */
export const loosely = (path: string): string => path.normalize('NFC').toLowerCase();
