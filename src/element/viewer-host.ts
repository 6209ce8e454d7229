import type { ReadonlySignal } from '@preact/signals-core';
import { mountInterface } from '../controls/page/interface';
import { watch } from '../kit/watch';
import { chooseLanguage, languageSettled } from '../language/language';
import { t } from '../language/text';
import { takeCanvas } from '../render/canvas';
import { shareContext } from '../render/shared-contexts';
import { Stage } from '../render/stage';
import { fileName } from '../tour/paths';
import { Problem } from '../tour/problem';
import { type LinkParameter, readStart, type Start } from '../visit/link';
import { readShowing, SHOWING_PARAMETERS } from '../visit/showing';
import type { ViewerState } from '../visit/state';
import type { Visit } from '../visit/visit';
import { emit } from './events';
import { watchNearness } from './near-screen';
import { Viewer } from './viewer';

/** These say how everything is shown, and not where one visit starts. */
const LASTING: LinkParameter[] = ['ui', ...SHOWING_PARAMETERS];

/** The viewer inside a `<vantage-viewer>`: made when the element nears the screen, freed when it leaves the page, steered by attributes. */
export class ViewerHost {
  /** Absent while the element is in no page or has not yet started, and where there is no WebGL 2. */
  viewer?: Viewer;
  state: ViewerState = 'loading';

  readonly #root: ShadowRoot;
  readonly #changed = new Set<LinkParameter>();
  #connection?: AbortController;
  #start?: () => void;
  #isBeingSetUp = false;

  constructor(private readonly element: HTMLElement) {
    this.#root = element.attachShadow({ mode: 'open', delegatesFocus: true });
  }

  connect(): void {
    if (this.#connection) return;
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    const surface = document.createElement('div');
    const ui = mountInterface(this.#root, surface);
    signal.addEventListener('abort', ui.unmount);
    const isNearScreen = watchNearness(this.element, signal);
    this.#start = () => this.#build(surface, ui, isNearScreen, signal);
    this.#setState('loading');
    this.#isBeingSetUp = true;
    queueMicrotask(() => (this.#isBeingSetUp = false));
    if (isNearScreen.peek()) this.start();
    else
      watch(
        () => isNearScreen.value,
        () => this.start(),
        signal,
      );
  }

  /** Makes the viewer of an element that was waiting to near the screen. */
  start(): void {
    const start = this.#start;
    this.#start = undefined;
    start?.();
  }

  /** An element that is only moved keeps its viewer. */
  disconnect(): void {
    queueMicrotask(() => {
      if (this.element.isConnected) return;
      this.#connection?.abort();
      this.#connection = this.#start = this.viewer = undefined;
    });
  }

  /** Attributes that are set together take effect together. */
  noteChange(name: LinkParameter): void {
    if (name === 'lang') {
      void chooseLanguage(this.element.lang);
      if (this.viewer) this.viewer.visit.lang.value = this.element.lang || undefined;
      return;
    }
    // A script that changes an element later is driving it, and may wait for the outcome.
    if (!this.#isBeingSetUp) this.start();
    if (!this.viewer) return;
    // Whoever waits for `ready` next must not see the old one.
    const { visit } = this.viewer;
    if (name === 'src' || (name === 'scene' && visit.open.peek())) visit.state.value = 'loading';
    if (this.#changed.size === 0) queueMicrotask(() => this.applyChanges());
    this.#changed.add(name);
  }

  /** A new visit reads every attribute itself. Until it is on screen, the old one stays as it is. */
  supersedeChanges(): void {
    for (const name of this.#changed) if (!LASTING.includes(name)) this.#changed.delete(name);
  }

  applyChanges(): void {
    const changed = new Set(this.#changed);
    this.#changed.clear();
    if (!this.viewer) return;
    const { visit, look, targets } = this.viewer;
    const attribute = (name: LinkParameter): string | null => this.element.getAttribute(name);
    const all = readStart(attribute);
    const fresh = readStart((name) => (changed.has(name) ? attribute(name) : null));
    const src = attribute('src');
    const tour = visit.open.peek()?.tour;
    const shown = visit.shown.peek();

    if (changed.has('ui')) targets.areHidden.value = attribute('ui') === 'none';
    if (SHOWING_PARAMETERS.some((name) => changed.has(name)))
      visit.asked.value = readShowing(attribute, document.baseURI);
    if (!src && changed.has('src')) visit.close();
    else if (src && changed.has('src')) void visit.load(src, all);
    else if (visit.isOpening) this.#changeOpening(visit, changed, fresh);
    else if (changed.has('scene') && visit.catalogue.peek())
      void (all.scene ? visit.goTo(all.scene, 'reset', fresh) : visit.browse());
    else if (changed.has('scene') && tour)
      void visit.goTo(all.scene ?? tour.start ?? tour.scenes[0]?.id ?? '', 'reset', fresh);
    else if (shown) {
      if (fresh.view && Object.keys(fresh.view).length > 0) look.set(fresh.view);
      if (fresh.time !== undefined) shown.seek(fresh.time);
      if (changed.has('projection') || changed.has('stereo')) void shown.correct(all.layout ?? {}, { remember: false });
    }
  }

  #build(
    surface: HTMLElement,
    ui: ReturnType<typeof mountInterface>,
    isNearScreen: ReadonlySignal<boolean>,
    lifetime: AbortSignal,
  ): void {
    const stage = Stage.create(surface.appendChild(takeCanvas()));
    if (!stage) {
      this.#setState('error');
      // By then the page has had its chance to set `src`, which the message names.
      void languageSettled().then(() => ui.showProblem(this.#reportNoWebGl()));
      return;
    }
    const viewer = new Viewer(this.element, surface, stage);
    const { visit } = viewer;
    this.viewer = viewer;
    lifetime.addEventListener(
      'abort',
      visit.state.subscribe((state) => this.#setState(state)),
    );
    // A viewer with no source also says `loading`.
    const isLoading = (): boolean =>
      visit.state.peek() === 'loading' && Boolean(visit.loading.peek() ?? visit.shown.peek());
    shareContext(stage, { isNearScreen, isLoading, redrawn: () => visit.tilesFetched() }, lifetime);
    lifetime.addEventListener('abort', () => viewer.dispose());
    void viewer.startUp.over.then(() => lifetime.aborted || ui.showControls(viewer.controls));
    for (const name of LASTING) this.noteChange(name);
    if (this.element.hasAttribute('src')) this.noteChange('src');
  }

  /** A view needs no file, so it does not start the download again. */
  #changeOpening(visit: Pick<Visit, 'restart' | 'whenOpen'>, changed: Set<LinkParameter>, start: Start): void {
    const { view = {} } = start;
    if ([...changed].some((name) => ![...LASTING, 'yaw', 'pitch', 'fov'].includes(name))) void visit.restart(start);
    else if (Object.keys(view).length > 0) visit.whenOpen(() => this.viewer?.look.set(view));
  }

  #setState(state: ViewerState): void {
    this.state = state;
    this.element.setAttribute('state', state);
  }

  #reportNoWebGl(): Problem {
    const problem = new Problem(
      fileName(this.element.getAttribute('src') || t('The picture')),
      t('It cannot be shown, because this browser has no WebGL 2.'),
      t('Turn on hardware acceleration in the browser’s settings, or use a current Chrome, Edge, Firefox or Safari.'),
    );
    emit(this.element, 'error', { message: problem.message, file: problem.file });
    return problem;
  }
}
