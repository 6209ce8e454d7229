import type { ReadonlySignal } from '@preact/signals-core';
import type { View } from '../../geometry/angles';
import type { Start } from '../link';
import type { SceneChanger } from '../scene-changer';
import type { VisitState } from '../visit-state';
import type { OpenCatalogue } from './open-catalogue';

/** Goes from a feed's list to its entries, and back. */
export class Entries {
  /** `run` makes a request, which overtakes any other. */
  constructor(
    private readonly state: Pick<VisitState, 'catalogue' | 'shown'>,
    private readonly view: ReadonlySignal<View>,
    private readonly changer: Pick<SceneChanger, 'show' | 'clear'>,
    private readonly run: (title: string, work: (signal: AbortSignal) => Promise<void>) => Promise<void>,
  ) {}

  /** Gives nothing if it starts at the list, and so has no entry to wait for. */
  enter(catalogue: OpenCatalogue, start: Start, signal: AbortSignal): Promise<void> | undefined {
    const entry = catalogue.firstEntry(start);
    this.changer.clear();
    this.state.catalogue.value = catalogue;
    return entry && catalogue.play(entry.id, this.changer, start, signal);
  }

  /** With `version`, that file of the entry on screen takes over from where it is. */
  readonly show = (id: string, { version, ...start }: Start & { version?: string } = {}): Promise<void> => {
    const catalogue = this.state.catalogue.peek();
    const from = version ? { time: this.state.shown.peek()?.clock.now(), view: this.view.peek() } : start;
    return this.run(catalogue?.entry(id)?.title ?? id, async (signal) =>
      catalogue?.play(id, this.changer, from, signal, version),
    );
  };

  /** Leaves an entry for the list. */
  readonly browse = (): Promise<void> => {
    const catalogue = this.state.catalogue.peek();
    if (catalogue) catalogue.browsing.isOpen.value = true;
    return this.run('', async () => this.changer.clear());
  };
}
