import { watch } from '../kit/watch';
import { followLanguage, type Translated } from '../visit/follow-language';

/** The visitor's switch sets the attribute, so that the interface follows too. */
export function followHostLanguage(
  host: HTMLElement,
  visit: Translated,
  closeCard: () => void,
  lifetime: AbortSignal,
): void {
  visit.lang.value = host.lang || undefined;
  watch(
    () => visit.lang.value,
    (tag = '') => tag !== host.lang && (tag ? host.setAttribute('lang', tag) : host.removeAttribute('lang')),
    lifetime,
  );
  watch(
    () => [visit.lang.value, visit.loading.value === undefined].join(),
    () => visit.open.peek()?.languages && followLanguage(visit, closeCard),
    lifetime,
  );
}
