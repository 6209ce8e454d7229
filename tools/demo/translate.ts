import type { Tour } from '../../src/tour/tour';
import { translatedParts } from '../../src/tour/translated-parts';
import { setTranslation } from '../../src/tour/translation-edits';
import table from './translations.json';

/** By English text, then by language. They are model-made, and unreviewed. */
const TRANSLATIONS: Record<string, Record<string, string>> = table;
const TEXT_KEYS = ['title', 'label', 'text'];

export function withTranslations(written: Tour): Tour {
  const tour = structuredClone(written);
  for (const part of translatedParts(tour)) {
    for (const [key, english] of Object.entries(part).filter(([name]) => TEXT_KEYS.includes(name))) {
      const texts = TRANSLATIONS[english];
      if (!texts) throw new Error(`translations.json lacks "${english}".`);
      for (const [tag, text] of Object.entries(texts)) Object.assign(part, setTranslation(part, tag, { [key]: text }));
    }
  }
  return tour;
}
