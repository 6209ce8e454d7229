import { nearMiss, quote } from '../near-miss';
import type { Reading } from '../reading';

const SCENES_NAMED = 3;

/** What an import cannot carry over, gathered so that each thing is named once. */
export class Omissions {
  /** By feature, the scenes that have it. The empty id stands for the tour as a whole. */
  readonly #scenes = new Map<string, Set<string>>();

  constructor(private readonly reading: Reading) {}

  add(feature: string, scene = ''): void {
    this.#scenes.set(feature, (this.#scenes.get(feature) ?? new Set<string>()).add(scene));
  }

  /** A reading whose unknown keys count as omissions from `scene`, apart from those that make no difference here. */
  forKeys(needless: string[], scene?: string): Reading {
    const unknownKey: Reading['unknownKey'] = (_path, key, candidates) => {
      const meant = nearMiss(key, candidates);
      if (!needless.includes(key)) this.add(meant ? `${key} (did you mean ${meant}?)` : key, scene);
    };
    return { ...this.reading, unknownKey };
  }

  /** One sentence for all the features that are missing from the same scenes. */
  report(): void {
    const features = new Map<string, string[]>();
    for (const [feature, scenes] of this.#scenes) {
      const place = scenes.has('') ? '' : ` from ${nameScenes([...scenes])}`;
      if (!features.get(place)?.push(feature)) features.set(place, [feature]);
    }
    for (const [place, names] of features) this.reading.note(`Not carried over${place}: ${names.join(', ')}.`);
  }
}

function nameScenes(ids: string[]): string {
  const more = ids.length > SCENES_NAMED ? ` and ${ids.length - SCENES_NAMED} more` : '';
  return `${ids.length === 1 ? 'scene' : 'scenes'} ${ids.slice(0, SCENES_NAMED).map(quote).join(', ')}${more}`;
}
