import { resolvePath } from './paths';

/**
 * Whether a tour at `base` may name `path`: it is an http(s) URL or a relative one. On a device, a path from the root
 * counts as neither, since it would lead out of the files that were opened. A lone file is its own base.
 */
export function isFollowable(path: string, base: string): boolean {
  if (path === base) return true;
  try {
    if (/^https?:/.test(resolvePath(path, base))) return true;
    // Only a path relative to its folder moves with that folder.
    const depth = 'x/'.repeat(path.length);
    const from = (folder: string): string => resolvePath(path, `file:///${folder}/${depth}`);
    return base.startsWith('file:') && from('here') !== from('there');
  } catch {
    return false;
  }
}
