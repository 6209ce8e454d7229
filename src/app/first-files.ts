import { resolvePath } from '../tour/paths';
import type { Tour } from '../tour/tour';

/** Nothing where the player has a choice to make: among renditions, of a live stream's place, or of a part of a file. */
export function firstSegment(playlist: string, url: string): string | undefined {
  const isPlain = playlist.includes('#EXT-X-ENDLIST') && !/#EXT-X-(BYTERANGE|START|DEFINE)/.test(playlist);
  const path = isPlain && /^[^#\s].*/m.exec(playlist)?.[0].trim();
  return path ? new URL(path, url).href : undefined;
}

/** The file that a tour in our own format opens with. It is a guess from text that nobody has checked, and may throw. */
export function firstPicture(json: string, url: string, sceneId: string | null): string | undefined {
  const { version, start, scenes }: Tour = JSON.parse(json);
  const id = sceneId || start;
  const scene = version === 1 ? scenes.find((each) => id === undefined || each.id === id) : undefined;
  const path = scene?.tiles ? scene.tiles.preview?.src : scene?.faces ? undefined : scene?.src;
  return path ? resolvePath(path, url) : undefined;
}
