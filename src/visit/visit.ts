import { batch } from '@preact/signals-core';
import type { View } from '../geometry/angles';
import type { Look } from '../input/look';
import { languageSettled } from '../language/language';
import { t } from '../language/text';
import { delay } from '../media/delay';
import { Downloads } from '../media/downloads';
import { frameFinished } from '../render/frame-finished';
import type { Stage } from '../render/stage';
import { fileName } from '../tour/paths';
import { Problem } from '../tour/problem';
import type { Arrival, Scene, Tour } from '../tour/tour';
import { Entries } from './catalogue/entries';
import { fetchAhead } from './fetch-ahead';
import { mergeStarts, type Start } from './link';
import type { Notices } from './notices';
import { type Entrance, TourOpener } from './open-tour';
import { Requests } from './requests';
import { SceneChanger, type SceneHooks } from './scene-changer';
import { findScene, startTour } from './start-tour';
import { inVisitorsLanguage } from './tour-language';
import { VisitState } from './visit-state';

/** A source that has no scene on screen yet, and what waits for its first. */
interface Opening {
  entrance: Entrance;
  start: Start;
  waiting: (() => void)[];
}

const TILE_PATIENCE_MS = 5000;

/** The way through a tour: the requests that change what is on screen, of which the latest wins. */
export class Visit extends VisitState {
  readonly state: Requests['state'];
  readonly loading: Requests['loading'];
  readonly progress: Requests['progress'];
  readonly canRetry: Requests['canRetry'];
  readonly showEntry: Entries['show'];
  readonly browse: Entries['browse'];

  readonly #requests: Requests;
  readonly #changer: SceneChanger;
  readonly #entries: Entries;
  readonly #downloads = new Downloads();
  readonly #opener = new TourOpener(this.#downloads);
  #start: Start = {};
  #opening?: Opening;
  #startLang?: string;

  constructor(
    private readonly stage: Stage,
    private readonly look: Pick<Look, 'view' | 'set' | 'limits'>,
    notices: Pick<Notices, 'problem' | 'warnings' | 'warn' | 'closeCard'>,
    hooks: SceneHooks,
  ) {
    super();
    const requests = new Requests(notices.problem);
    const takeWaiting = (): Opening['waiting'] => {
      const waiting = this.#opening?.waiting ?? [];
      this.#opening = undefined;
      return waiting;
    };
    const downloads = this.#downloads;
    this.#requests = requests;
    this.#changer = new SceneChanger({ state: this, stage, look, notices, requests, downloads, hooks, takeWaiting });
    this.#entries = new Entries(this, look.view, this.#changer, (title, work) => this.#run(title, work));
    ({ state: this.state, loading: this.loading, progress: this.progress, canRetry: this.canRetry } = requests);
    ({ show: this.showEntry, browse: this.browse } = this.#entries);
  }

  get isOpening(): boolean {
    return this.#opening !== undefined;
  }

  load(entrance: Entrance, start: Start = {}): Promise<void> {
    return this.#load({ entrance, start, waiting: [] });
  }

  /** Has the source that is opening start elsewhere. */
  async restart(change: Start): Promise<void> {
    if (this.#opening) await this.#load({ ...this.#opening, start: mergeStarts(this.#opening.start, change) });
  }

  /** Opens the tour again as it first opened, without reading it anew. */
  async startOver(): Promise<void> {
    const open = this.open.peek();
    this.lang.value = this.#startLang;
    if (this.catalogue.peek()) return this.browse();
    await (open ? this.load(open, this.#start) : this.retry());
  }

  /** Tries the last request again. */
  retry(): Promise<void> {
    return this.#requests.retry();
  }

  /** Runs `action` now, or else before the source that is opening is first drawn. */
  whenOpen(action: () => void): void {
    if (this.#opening) this.#opening.waiting.push(action);
    else action();
  }

  goTo(id: string, arrival: Arrival = 'reset', start: Start = {}): Promise<void> {
    const open = this.open.peek();
    const scene = open && findScene(open.tour, id);
    if (!scene && this.catalogue.peek()?.entry(id)) return this.showEntry(id, start);
    return this.#run(scene?.title ?? id, async (signal) => {
      if (!open || !scene) throw new Problem(id, t('The tour has no scene with this id.'), t('Choose another scene.'));
      const shown = this.shown.peek();
      if (shown?.scene.peek() !== scene) return this.#changer.show(open, scene, start, arrival, signal);
      this.look.set({ ...this.#changer.arrivalView(shown, arrival), ...start.view });
      if (start.time !== undefined) shown.seek(start.time);
    });
  }

  /** Returns to the scene before, facing as the user left it. */
  async back(): Promise<void> {
    const step = this.trail.peek().at(-1);
    if (step) await this.goTo(step.scene, step.view);
  }

  /** Takes a changed copy of the open tour. The scene on screen is opened again only if its media changed. */
  async revise(tour: Tour, start?: Start): Promise<void> {
    const open = this.open.peek();
    const shown = this.shown.peek();
    if (!open || !shown) return;
    const before = shown.scene.peek();
    const scene = findScene(tour, before.id);
    const mediaOf = ({ src, faces, tiles, models, sounds, captions }: Scene): string =>
      JSON.stringify([src, faces, tiles, models, sounds, captions]);
    this.open.value = { ...open, tour };
    if (scene && mediaOf(scene) === mediaOf(before)) await shown.revise(scene);
    else await this.goTo(scene?.id ?? tour.scenes[0]?.id ?? before.id, scene ? 'keep' : 'reset', start);
  }

  /** The view that the scene on screen starts with. */
  firstView(): Partial<View> {
    const shown = this.shown.peek();
    return shown ? this.#changer.arrivalView(shown, 'reset') : {};
  }

  /** What can wait should wait for this, so as not to share the network and the processor with the picture. */
  async tilesFetched(): Promise<void> {
    const sharp = this.shown.peek()?.panorama.peek().sharpened();
    await Promise.race([sharp?.then(() => frameFinished(this.stage)), delay(TILE_PATIENCE_MS)]);
  }

  dismissProblem(): void {
    this.#requests.dismissProblem(this.shown.peek() !== undefined);
  }

  /** Cancels any loading and frees the scene. */
  close(): void {
    this.#opening = undefined;
    batch(() => {
      this.#requests.cancel();
      this.catalogue.value = undefined;
      this.#changer.clear();
    });
  }

  dispose(): void {
    this.close();
    this.#opener.dispose();
  }

  #load(opening: Opening): Promise<void> {
    const { entrance, start } = opening;
    const name = typeof entrance === 'string' ? fileName(entrance) : t('The tour');
    return this.#run(name, async (signal) => {
      this.#opening = opening;
      this.#start = start;
      this.#startLang = this.lang.peek();
      await languageSettled();
      signal.throwIfAborted();
      const opened = await this.#opener.openOrBrowse(entrance, signal);
      if (!('tour' in opened)) {
        const entry = this.#entries.enter(opened, start, signal);
        if (!entry) this.#opening = undefined;
        return entry;
      }
      const open = await inVisitorsLanguage(opened, this.lang.peek());
      signal.throwIfAborted();
      this.catalogue.value = undefined;
      await startTour(open, start, this, this.#changer, signal);
    });
  }

  #run(title: string, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const attempt = (signal: AbortSignal): Promise<void> => {
      this.#opening = undefined;
      return work(signal).finally(() => {
        // After a failure, whatever comes next is meant for the scene on screen, if there is one.
        if (!signal.aborted && this.shown.peek()) this.#opening = undefined;
      });
    };
    return this.#requests.run(title, attempt, (signal) => this.#fetchAhead(signal));
  }

  async #fetchAhead(signal: AbortSignal): Promise<void> {
    await this.tilesFetched();
    const [open, shown] = [this.open.peek(), this.shown.peek()];
    if (open && shown && !signal.aborted) fetchAhead(this.#downloads, open, shown.scene.peek(), signal);
  }
}
