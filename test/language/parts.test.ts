import { expect, test } from 'vitest';
import { language } from '../../src/language/language';
import { joinParts } from '../../src/language/parts';

test('each part starts from the right in Arabic, and absent ones are left out', () => {
  expect(joinParts('H.264', undefined, '4 MB', false)).toBe('H.264 · 4 MB');
  language.value = { tag: 'ar', locale: 'ar', dir: 'rtl' };
  expect(joinParts('H.264', undefined, '4 م.ب')).toBe('\u061cH.264 · \u061c4 م.ب');
});
