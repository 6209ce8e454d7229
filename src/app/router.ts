import { signal } from '@preact/signals';
import type { AppViewer, VantageViewer } from '../element/for-app';
import { LINK_PARAMETERS } from '../element/for-app';
import type { LocalFile } from '../media/local-files';
import type { OpenTour } from '../tour/tour';
import { addressOf, query, replaceParameter } from './address';
import { ownTour } from './head-start';
import type { Arrived } from './transfers';

type Page = 'viewer' | 'library' | 'edit';

/** These describe the first scene of a link, so they leave the address with it. */
const FIRST_SCENE_ONLY = ['yaw', 'pitch', 'fov', 't', 'projection', 'stereo'];
/** These stay through whatever is opened. */
const ALWAYS_KEPT = ['lang', 'check'];

/** Keeps the address and the screen in step, both ways: each scene has a link, and Back retraces the visit. */
export class Router {
  readonly page = signal<Page>('viewer');
  readonly isChecking = signal(false);
  readonly ownTour = ownTour;

  /** Local files have no address. `?local=` names a set of them for as long as the page lives. */
  readonly #localFiles = new Map<string, LocalFile[]>();
  /** What the viewer was last given: a URL, or local files. */
  #showing?: string | LocalFile[];
  /** The scene that the present history entry stands for, once it is known. */
  #scene?: string;
  /** How the address stood for the last scene that was shown. */
  #lastShown?: { open?: OpenTour; showing?: string | LocalFile[]; scene: string; address: string };
  #wantsSaving = false;
  #toEdit?: OpenTour;

  constructor(
    private readonly element: VantageViewer,
    private readonly viewer: Pick<AppViewer, 'visit' | 'enter' | 'correctedTour'> | undefined,
  ) {
    addEventListener('popstate', () => this.#followAddress());
    element.addEventListener('scenechange', ({ detail }) => this.#followScene(detail.scene));
    viewer?.visit.state.subscribe((state) => state === 'ready' && this.#forgetFailure());
    viewer?.visit.state.subscribe((state) => state !== 'loading' && queueMicrotask(() => this.#handToEditor()));
    this.#followAddress();
    viewer?.visit.lang.subscribe(() => this.#keepLanguage());
  }

  open(arrived: Arrived): void {
    if ('url' in arrived) this.openUrl(arrived.url);
    else this.openFiles(arrived.files);
  }

  openUrl(src: string): void {
    // No request may carry a login in its address, and no link should.
    this.#go({ src: src.replace(/^(https?:\/\/)[^/?#]*@/i, '$1') });
  }

  /** With `save`, they go into the library once they are on screen. */
  openFiles(files: LocalFile[], { save = false } = {}): void {
    const key = `${Date.now().toString(36)}${this.#localFiles.size}`;
    this.#localFiles.set(key, files);
    this.#go({ local: key });
    this.#wantsSaving = save;
  }

  /** True once, after files were opened to be saved. */
  takeSaveRequest(): boolean {
    const wanted = this.#wantsSaving;
    this.#wantsSaving = false;
    return wanted;
  }

  edit(open: OpenTour | undefined): void {
    this.#toEdit = open;
    this.openPage('edit');
  }

  /** The tour that the editor was opened for, once. */
  takeTourToEdit(): OpenTour | undefined {
    const open = this.#toEdit;
    this.#toEdit = undefined;
    return open;
  }

  openOwnTour(scene?: string): void {
    this.#go(scene === undefined ? {} : { scene });
  }

  endCheck(): void {
    replaceParameter('check');
    this.isChecking.value = false;
  }

  openPage(page: Exclude<Page, 'viewer'>): void {
    this.#go({ [page]: '' });
  }

  #go(parameters: Record<string, string>): void {
    const kept = Object.fromEntries([...query()].filter(([name]) => ALWAYS_KEPT.includes(name)));
    history.pushState(null, '', addressOf(new URLSearchParams({ ...parameters, ...kept })));
    this.#showing = undefined;
    this.#followAddress();
  }

  #followAddress(): void {
    const { element } = this;
    const parameters = query();
    const local = parameters.get('local');
    // The check's own picture is a local file, which is gone after a restart.
    const forCheck = parameters.has('check') ? this.ownTour : undefined;
    const wanted = parameters.get('src') || (local === null ? this.ownTour : (this.#localFiles.get(local) ?? forCheck));
    const page =
      parameters.has('edit') && !parameters.get('src')
        ? 'edit'
        : parameters.has('library') || !wanted
          ? 'library'
          : 'viewer';
    const entrance = page === 'viewer' ? wanted : undefined;
    this.#wantsSaving = false;
    this.page.value = page;
    this.isChecking.value = parameters.has('check');
    element.hidden = page === 'library';

    const scene: string | undefined = history.state?.scene;
    const isSameTour = entrance !== undefined && entrance === this.#showing;
    this.#showing = entrance;
    this.#scene = isSameTour ? scene : undefined;
    const visit = this.viewer?.visit;
    if (isSameTour && visit?.catalogue.peek()) void (scene === undefined ? visit.browse() : visit.goTo(scene));
    else if (isSameTour && scene !== undefined && visit?.open.peek()) this.#return(scene);
    else this.#enter(entrance, parameters);
  }

  #enter(entrance: string | LocalFile[] | undefined, parameters: URLSearchParams): void {
    const { element } = this;
    for (const name of LINK_PARAMETERS) {
      const value = name === 'src' ? entrance : parameters.get(name);
      if (typeof value === 'string') element.setAttribute(name, value);
      else element.removeAttribute(name);
    }
    if (!entrance) this.viewer?.visit.close();
    else if (typeof entrance !== 'string') void this.viewer?.enter(entrance);
  }

  #return(scene: string): void {
    const visit = this.viewer?.visit;
    void (visit?.trail.peek().at(-1)?.scene === scene ? visit.back() : visit?.goTo(scene));
  }

  #followScene(scene: string): void {
    if (this.page.peek() !== 'viewer') return;
    this.#forgetFailure();
    this.#keepLanguage();
    const parameters = query();
    const catalogue = this.viewer?.visit.catalogue.peek();
    const leavesCatalogue = catalogue !== undefined && !catalogue.only && !parameters.has('scene');
    const isStep = this.#scene === undefined ? leavesCatalogue : this.#scene !== scene;
    this.#scene = scene;
    if (isStep) for (const name of FIRST_SCENE_ONLY) parameters.delete(name);
    if (isStep || parameters.has('scene')) parameters.set('scene', scene);
    // A tour that shows itself would fill the history.
    const { slideshow, kiosk } = this.viewer?.visit.show.peek() ?? {};
    if (isStep && !slideshow && !kiosk) history.pushState({ scene }, '', addressOf(parameters));
    else history.replaceState({ scene }, '', parameters.has('scene') ? addressOf(parameters) : location.href);
    const open = this.viewer?.visit.open.peek();
    this.#lastShown = { open, showing: this.#showing, scene, address: location.href };
  }

  /** A link with `edit` opens as any other does, and its tour then goes to the editor. A reload finds the draft. */
  #handToEditor(): void {
    if (this.page.peek() !== 'viewer' || !query().has('edit') || this.#scene === undefined) return;
    this.#toEdit = this.viewer?.correctedTour();
    history.replaceState(null, '', '?edit');
    this.#followAddress();
  }

  /** The visitor's choice outlasts a reload, and holds on the way back. */
  #keepLanguage(): void {
    const lang = this.viewer?.visit.lang.peek();
    if (lang !== (query().get('lang') || undefined)) replaceParameter('lang', lang);
  }

  /** When the user goes on in a tour that another failed to replace, the address is that tour's again. */
  #forgetFailure(): void {
    const last = this.#lastShown;
    if (this.#scene !== undefined || !last?.open || last.open !== this.viewer?.visit.open.peek()) return;
    this.#showing = last.showing;
    this.#scene = last.scene;
    history.replaceState({ scene: last.scene }, '', last.address);
  }
}
