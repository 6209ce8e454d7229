import type { Direction, View } from '../geometry/angles';
import { directionAt, type Point, pointAt } from '../geometry/camera';
import { localFiles } from '../media/local-files';
import type { Arrival, Hotspot, Tour } from '../tour/tour';
import { LINK_PARAMETERS, type LinkParameter, readStart } from '../visit/link';
import type { Entrance } from '../visit/open-tour';
import type { ViewerState } from '../visit/state';
import { type AttributeProperties, defineAttributeProperties } from './attribute-properties';
import type { ViewerEventMap } from './events';
import type { Viewer } from './viewer';
import { ViewerHost } from './viewer-host';

// A server has no HTMLElement, and importing this there must not throw.
const BaseElement = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

type Listener<Type extends keyof ViewerEventMap> = (event: ViewerEventMap[Type]) => void;

export interface VantageViewer extends AttributeProperties {
  addEventListener<Type extends keyof ViewerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof ViewerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}

/** `<vantage-viewer>`. Its methods need it to be in a page. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the interface holds inherited methods, and properties that the class defines
export class VantageViewer extends BaseElement {
  static readonly observedAttributes: readonly string[] = LINK_PARAMETERS;

  static {
    defineAttributeProperties(VantageViewer.prototype, {
      scene: ({ viewer }) => viewer?.visit.scene.peek()?.id,
      yaw: (element) => element.getView().yaw,
      pitch: (element) => element.getView().pitch,
      fov: (element) => element.getView().fov,
      t: ({ viewer }) => viewer?.visit.shown.peek()?.clock.now() ?? 0,
    });
  }

  readonly #host = new ViewerHost(this);
  #hotspotCount = 0;
  /** What `muted` was set to, until a video has taken it. */
  #muted?: boolean;

  constructor() {
    super();
    this.addEventListener('scenechange', () => this.#passMutedOn());
  }

  get state(): ViewerState {
    return this.#host.state;
  }

  /** True for a photo. */
  get paused(): boolean {
    return !this.viewer?.visit.playback.peek()?.playing.peek();
  }

  /** Seconds; 0 for a photo. */
  get duration(): number {
    return this.viewer?.visit.playback.peek()?.seekable.peek().end ?? 0;
  }

  get muted(): boolean {
    return this.#muted ?? this.viewer?.visit.playback.peek()?.muted.peek() ?? false;
  }
  set muted(value: boolean) {
    this.#muted = value;
    this.#host.applyChanges();
    if (!this.viewer?.visit.isOpening) this.#passMutedOn();
  }

  /** Shows a URL, local files or a tour. Rejects if it cannot be shown; resolves early if a later request overtakes it. */
  async load(source: string | File | Iterable<File> | Tour): Promise<void> {
    const isList = typeof source === 'object' && Symbol.iterator in source;
    const entrance = source instanceof File ? localFiles([source]) : isList ? localFiles(source) : source;
    await this.#outcome(this.enter(entrance));
  }

  async goTo(scene: string, arrival?: Arrival): Promise<void> {
    const { visit } = this.#live;
    const view = typeof arrival === 'object' ? arrival : {};
    const isOnScreen = visit.open.peek()?.tour.scenes.some(({ id }) => id === scene);
    await this.#outcome(visit.isOpening && !isOnScreen ? visit.restart({ scene, view }) : visit.goTo(scene, arrival));
  }

  getView(): View {
    this.#host.applyChanges();
    return { ...(this.viewer?.look.view.peek() ?? { yaw: 0, pitch: 0, roll: 0, fov: 70 }) };
  }

  setView(view: Partial<View>): void {
    this.#whenOpen(({ look }) => look.set(view));
  }

  /** Resolves on arrival, or when something else moves the view. */
  animateView(view: Partial<View>, { seconds }: { seconds?: number } = {}): Promise<void> {
    return this.#live.look.animateTo(view, seconds);
  }

  /** Adds a hotspot to the scene on screen, in place of any with the same id, and gives its id. */
  addHotspot(hotspot: Hotspot): string {
    const id = hotspot.id ?? `added-${++this.#hotspotCount}`;
    this.#changeHotspots((hotspots) => [...hotspots.filter((other) => other.id !== id), { ...hotspot, id }]);
    return id;
  }

  removeHotspot(id: string): void {
    this.#changeHotspots((hotspots) => hotspots.filter((other) => other.id !== id));
  }

  /** The direction under a point, in CSS pixels from the element's top left corner. */
  directionAt(point: Point): Direction {
    return directionAt(this.getView(), this.#live.stage.size.peek(), point);
  }

  /** Where a direction falls, which may be outside the element; null if it is behind the camera. */
  pointAt(direction: Direction): Point | null {
    return pointAt(this.getView(), this.#live.stage.size.peek(), direction) ?? null;
  }

  play(): void {
    this.#whenOpen(({ visit }) => visit.playback.peek()?.play());
  }

  pause(): void {
    this.#whenOpen(({ visit }) => visit.playback.peek()?.pause());
  }

  seek(seconds: number): void {
    this.#whenOpen(({ visit }) => visit.shown.peek()?.seek(seconds));
  }

  /** Call it inside a click or a tap. Rejects where there is no headset, or the browser refuses. */
  enterVR(): Promise<void> {
    return this.#live.vr.enterHeadset();
  }

  exitVR(): void {
    this.viewer?.vr.leave();
  }

  /** @internal */
  get viewer(): Viewer | undefined {
    return this.#host.viewer;
  }

  /** @internal */
  enter(entrance: Entrance): Promise<void> {
    this.#host.start();
    this.#host.supersedeChanges();
    return this.#live.visit.load(
      entrance,
      readStart((name) => this.getAttribute(name)),
    );
  }

  /** @internal */
  connectedCallback(): void {
    // A property that was set before the element was defined hides the one here.
    for (const name of [...LINK_PARAMETERS, 'muted' as const].filter((key) => Object.hasOwn(this, key))) {
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#host.connect();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#host.disconnect();
  }

  /** @internal */
  attributeChangedCallback(name: LinkParameter): void {
    this.#host.noteChange(name);
  }

  /** The viewer, with every attribute that was set before this call already in effect. */
  get #live(): Viewer {
    this.#host.start();
    this.#host.applyChanges();
    if (this.viewer) return this.viewer;
    throw new DOMException('<vantage-viewer> is not in a page, or the browser has no WebGL 2.', 'InvalidStateError');
  }

  #whenOpen(action: (viewer: Viewer) => void): void {
    const viewer = this.#live;
    viewer.visit.whenOpen(() => action(viewer));
  }

  /** The change holds for as long as the tour is open. */
  #changeHotspots(change: (hotspots: Hotspot[]) => Hotspot[]): void {
    const { visit } = this.#live;
    const [open, scene] = [visit.open.peek(), visit.scene.peek()];
    if (!open || !scene) throw new DOMException('No scene is on screen yet.', 'InvalidStateError');
    const changed = { ...scene, hotspots: change(scene.hotspots ?? []) };
    void visit.revise({
      ...open.tour,
      scenes: open.tour.scenes.map((each) => (each.id === scene.id ? changed : each)),
    });
  }

  #passMutedOn(): void {
    const playback = this.viewer?.visit.playback.peek();
    if (!playback || this.#muted === undefined) return;
    playback.setMuted(this.#muted);
    this.#muted = undefined;
  }

  async #outcome(request: Promise<void>): Promise<void> {
    await request;
    if (this.state === 'error') throw this.viewer?.notices.problem.peek();
  }
}

/** @internal */
export function defineViewer(): void {
  if (globalThis.customElements && !customElements.get('vantage-viewer'))
    customElements.define('vantage-viewer', VantageViewer);
}

declare global {
  interface HTMLElementTagNameMap {
    'vantage-viewer': VantageViewer;
  }
}
