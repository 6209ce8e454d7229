import { language } from './language';

/** An unseen Arabic letter, without which a number would join the Latin word before it and leave its own unit. */
const RIGHT_TO_LEFT = '\u061c';

/** Short facts on one line, in the order that the interface's language reads. */
export function joinParts(...parts: (string | false | undefined)[]): string {
  const mark = language.value.dir === 'rtl' ? RIGHT_TO_LEFT : '';
  return mark + parts.filter(Boolean).join(` · ${mark}`);
}
