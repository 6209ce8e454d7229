import { signal } from '@preact/signals';
import { readStored, writeStored } from '../../media/stored';

export type Verdict = 'works' | 'fails' | 'skipped';

interface Answer {
  verdict?: Verdict;
  note?: string;
}

interface Pages {
  /** By the step's id. */
  answers: Record<string, Answer>;
  /** What the device has shown of itself, by name. */
  facts: Record<string, string>;
  events: string[];
}

/** The first events say how a session starts, and the last what led up to the report. */
const KEPT_EVENTS = { first: 40, last: 120 };
const BLANK: Pages = { answers: {}, facts: {}, events: [] };

function stored(): Pages {
  const { answers, facts, events } = readStored('check') ?? {};
  return answers && facts && Array.isArray(events) ? ({ answers, facts, events } as Pages) : BLANK;
}

/** All that a check has found. It is stored, since one step restarts the browser. */
export class Notebook {
  readonly pages = signal(stored());

  answer(step: string, change: Answer): void {
    const { answers } = this.pages.peek();
    this.#write({ answers: { ...answers, [step]: { ...answers[step], ...change } } });
  }

  readonly note = (name: string, value: unknown): void => {
    const { facts } = this.pages.peek();
    if (facts[name] !== String(value)) this.#write({ facts: { ...facts, [name]: String(value) } });
  };

  readonly log = (event: string): void => {
    const events = [...this.pages.peek().events, `${(performance.now() / 1000).toFixed(2).padStart(8)}  ${event}`];
    const surplus = events.length - KEPT_EVENTS.first - KEPT_EVENTS.last;
    if (surplus > 0) events.splice(KEPT_EVENTS.first, surplus + 1, '       …');
    this.#write({ events });
  };

  clear(): void {
    this.#write(BLANK);
  }

  #write(change: Partial<Pages>): void {
    this.pages.value = { ...this.pages.peek(), ...change };
    writeStored('check', this.pages.peek());
  }
}

/** In English whatever the interface's language, since it is for a bug report. */
export function reportOf({ answers, facts, events }: Pages, steps: string[], abilities: [string, string][]): string {
  const answerTo = (step: string): [string, string] => {
    const { verdict = 'not tried', note } = answers[step] ?? {};
    return [step, note ? `${verdict}: ${note}` : verdict];
  };
  const list = (entries: [string, string][]): string[] => entries.map(([name, value]) => `- ${name}: ${value}`);
  const parts = [
    ['Steps', ...list(steps.map(answerTo))],
    ['Reported', ...list(abilities)],
    ['Observed', ...list(Object.entries(facts))],
    ['Events, in seconds since the page opened', ...events],
  ];
  return ['Vantage device check', ...parts.filter((lines) => lines.length > 1).map((lines) => lines.join('\n'))].join(
    '\n\n',
  );
}
