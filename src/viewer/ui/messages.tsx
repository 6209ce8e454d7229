import { CircleAlert, Info, RotateCw, X } from 'lucide';
import type { VNode } from 'preact';
import type { Problem } from '../../tour/problem';
import type { Viewer } from '../viewer';
import { Button, Icon } from './kit';

interface AlertProps {
  problem: Problem;
  /** There is no picture behind it. */
  isAlone?: boolean;
  onRetry?(): void;
  onDismiss?(): void;
}

export function Alert({ problem, isAlone, onRetry, onDismiss }: AlertProps): VNode {
  return (
    <div class={`panel message problem ${isAlone ? 'alone' : ''}`}>
      <Icon icon={CircleAlert} />
      <div>
        <div role="alert">
          <strong>
            <bdi>{problem.file}</bdi>
          </strong>
          <div> {problem.reason}</div>
          <div class="muted"> {problem.cure}</div>
        </div>
        {onRetry && <Button label="Try again" icon={RotateCw} text="always" onClick={onRetry} />}
      </div>
      {onDismiss && <Button label="Dismiss" icon={X} look="quiet" onClick={onDismiss} />}
    </div>
  );
}

export function Problems({ viewer: { visit } }: { viewer: Viewer }): VNode | null {
  const problem = visit.problem.value;
  const isAlone = !visit.shown.value;
  if (!problem) return null;
  return (
    <Alert
      problem={problem}
      isAlone={isAlone}
      onRetry={visit.state.value === 'error' ? () => void visit.retry() : undefined}
      onDismiss={isAlone ? undefined : () => visit.dismissProblem()}
    />
  );
}

export function Warnings({ viewer: { warnings } }: { viewer: Viewer }): VNode | null {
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
            <summary>{all.length} notes on this tour</summary>
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be within the keyboard's reach */}
            <ul tabIndex={0}>
              {all.map((warning) => (
                <li key={warning}>{warning}</li>
              ))}
            </ul>
          </details>
        )}
      </div>
      <Button label="Dismiss" icon={X} look="quiet" onClick={dismiss} />
    </div>
  );
}

export function Loading({ viewer: { visit } }: { viewer: Viewer }): VNode | null {
  const title = visit.loading.value?.title;
  const share = visit.progress.value;
  if (title === undefined) return null;
  return (
    <div class={`loading ${visit.shown.value ? '' : 'alone'}`}>
      <span dir="auto">{title}</span>
      <div
        class="meter"
        role="progressbar"
        aria-label={`Loading ${title}`}
        aria-valuenow={share && Math.round(share * 100)}
      >
        <div style={{ transform: `scaleX(${share ?? 0.3})` }} />
      </div>
    </div>
  );
}
