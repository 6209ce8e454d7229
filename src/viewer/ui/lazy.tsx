import type { FunctionComponent, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Problem } from '../../tour/problem';

export const missingPart = (name: string): Problem =>
  new Problem(name, 'This part of the app could not be fetched.', 'Check the connection, then reload the page.');

/** A component whose code is fetched when it is first drawn. A failure goes to its `viewer`, or is shown in its place. */
export function lazy<Props extends object>(
  name: string,
  load: () => Promise<FunctionComponent<Props>>,
): FunctionComponent<Props> {
  let Loaded: FunctionComponent<Props> | undefined;
  return function Lazy(props: Props & { viewer?: { report(problem: Problem): void } }): VNode | null {
    const [state, setState] = useState<'waiting' | 'loaded' | 'failed'>('waiting');
    useEffect(() => {
      if (Loaded) return setState('loaded');
      load().then(
        (component) => {
          Loaded = component;
          setState('loaded');
        },
        () => (props.viewer ? props.viewer.report(missingPart(name)) : setState('failed')),
      );
    }, []);
    if (state === 'failed') return <p role="alert">{missingPart(name).message}</p>;
    return Loaded ? <Loaded {...props} /> : null;
  };
}
