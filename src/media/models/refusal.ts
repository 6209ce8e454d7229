import { asProblem, Problem } from '../../tour/problem';
import type { Refusal } from './protocol';

export function toRefusal(error: unknown, name: string): Refusal {
  const { file, reason, cure } = asProblem(error, name);
  return { refusal: { file, reason, cure } };
}

/** `answer` itself, unless it is a refusal, which is thrown. */
export function unlessRefused<T extends object>(answer: T | Refusal): T {
  if (!('refusal' in answer)) return answer;
  const { file, reason, cure } = answer.refusal;
  throw new Problem(file, reason, cure);
}
