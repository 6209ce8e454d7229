import type { Signal } from '@preact/signals-core';
import { Info, X } from 'lucide';
import type { VNode } from 'preact';
import { Alert } from '../../kit/alert';
import { Button, Icon } from '../../kit/button';
import { Meter } from '../../kit/meter';
import { t } from '../../language/text';
import type { Problem } from '../../tour/problem';
import type { Visit } from '../../visit/visit';

interface ProblemsProps {
  problem?: Problem;
  visit: Pick<Visit, 'shown' | 'canRetry' | 'retry' | 'dismissProblem'>;
}

export function Problems({ problem, visit }: ProblemsProps): VNode | null {
  const isAlone = !visit.shown.value;
  if (!problem) return null;
  return (
    <Alert
      problem={problem}
      isAlone={isAlone}
      onRetry={visit.canRetry.value ? () => void visit.retry() : undefined}
      onDismiss={isAlone ? undefined : () => visit.dismissProblem()}
    />
  );
}

export function Warnings({ warnings }: { warnings: Signal<string[]> }): VNode | null {
  const all = warnings.value;
  const dismiss = (): void => {
    warnings.value = [];
  };
  if (all.length === 0) return null;
  return (
    <div class="panel message" role="status">
      <Icon icon={Info} />
      <div>
        {all.length === 1 ? (
          all[0]
        ) : (
          <details>
            <summary>{t('{count, plural, one {# note} other {# notes}} on this tour', { count: all.length })}</summary>
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be within the keyboard's reach */}
            <ul tabIndex={0}>
              {all.map((warning) => (
                <li key={warning}>{warning}</li>
              ))}
            </ul>
          </details>
        )}
      </div>
      <Button label={t('Dismiss')} icon={X} look="quiet" onClick={dismiss} />
    </div>
  );
}

export function Loading({ visit }: { visit: Pick<Visit, 'shown' | 'loading' | 'progress'> }): VNode | null {
  const title = visit.loading.value?.title;
  const share = visit.progress.value;
  if (title === undefined) return null;
  return (
    <div class={`loading ${visit.shown.value ? '' : 'alone'}`}>
      <span dir="auto">{title}</span>
      <Meter label={t('Loading {title}', { title })} share={share} />
    </div>
  );
}
