import type { Layout } from '../geometry/layout';
import type { Scene } from '../tour/tour';
import { given } from './link';

export function layoutIn({ projection, stereo, coverage, pose, lens, grid }: Scene): Partial<Layout> {
  return given({ projection, stereo, coverage, pose, lens, grid });
}

/** The scene with `layout` in place of all that it said of its own. */
export function withLayout(scene: Scene, layout: Partial<Layout>): Scene {
  const cleared = Object.fromEntries(Object.keys(layoutIn(scene)).map((key) => [key, undefined]));
  return { ...scene, ...cleared, ...layout };
}

/** A coverage or grid that was given for one projection means nothing in another. */
export function overlay(under: Partial<Layout>, over: Partial<Layout>): Partial<Layout> {
  const differs = over.projection && under.projection && over.projection !== under.projection;
  return { ...(differs ? given({ stereo: under.stereo, pose: under.pose }) : under), ...over };
}
