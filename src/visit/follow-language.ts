import { inVisitorsLanguage } from './tour-language';
import type { Visit } from './visit';

export type Translated = Pick<Visit, 'open' | 'lang' | 'loading' | 'playback' | 'revise'>;

/** Turns the open tour to the visit's `lang`, if it is in another. Whatever is loading has its turn first. */
export async function followLanguage(visit: Translated, closeCard: () => void): Promise<void> {
  const open = visit.open.peek();
  const next = open && (await inVisitorsLanguage(open, visit.lang.peek()));
  if (!next || next === open || open !== visit.open.peek() || visit.loading.peek()) return;
  closeCard();
  visit.open.value = next;
  const { time, playing } = visit.playback.peek() ?? {};
  await visit.revise(next.tour, { time: time?.peek(), isPaused: !playing?.peek() });
}
