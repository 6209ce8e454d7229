import { FullScreen } from '../controls/full-screen';
import { type Presenter, Vr } from '../controls/headset/vr';
import { shortcutKeys } from '../controls/keys';
import type { ControlsProps } from '../controls/page/controls';
import { mirrorHotspots } from '../controls/page/hotspot-mirror';
import { startPlayer } from '../controls/player/start-player';
import { controlByPointers } from '../controls/pointers';
import { ShowOnDemand } from '../controls/show/show-on-demand';
import { Statistics } from '../controls/statistics/statistics';
import { fetchFeatures, startFeatures } from '../features/features';
import { followHotspot } from '../features/follow-hotspot';
import { showHotspots } from '../features/hotspots';
import { Offers } from '../features/offers';
import type { SceneContext } from '../features/scene-context';
import { Targets } from '../features/targets';
import type { Action } from '../input/commands';
import { whenGamepad } from '../input/gamepad-presence';
import { listenToKeys, lookByKeys } from '../input/keys';
import { Look } from '../input/look';
import { Motion } from '../input/motion';
import { watch } from '../kit/watch';
import { allowSound } from '../media/video/video-elements';
import { GESTURES } from '../media/wake-lock';
import { warmUp } from '../render/panorama/warm-up';
import type { Stage } from '../render/stage';
import type { Hotspot } from '../tour/tour';
import { Notices } from '../visit/notices';
import type { ShownScene } from '../visit/shown-scene';
import { Visit } from '../visit/visit';
import type { Item } from '../xr/panels/sheet';
import { emit } from './events';
import { followHostLanguage } from './host-language';
import { StartUp } from './start-up';

/** Builds the parts of one viewer, and hands each what it uses of the others. Nothing outside this folder sees it. */
export class Viewer {
  readonly notices = new Notices();
  readonly look: Look;
  readonly visit: Visit;
  readonly motion: Motion;
  readonly targets: Targets;
  readonly vr: Vr;
  /** What an app adds to the headset's menu. */
  readonly appItems = new Offers<Item>();
  readonly startUp: StartUp;

  readonly #sceneActions = new Offers<Action>();
  readonly #statistics: Statistics;
  readonly #fullScreen: FullScreen;
  readonly #show: ShowOnDemand;
  readonly #disposed = new AbortController();

  /** Events fire on `host`, and pointers are read from `surface`. */
  constructor(
    private readonly host: HTMLElement,
    readonly surface: HTMLElement,
    readonly stage: Stage,
  ) {
    const { signal: lifetime } = this.#disposed;
    const { report, warn } = this.notices;
    this.look = new Look(stage);
    this.visit = new Visit(stage, this.look, this.notices, {
      prepare: (scene, show) => {
        fetchFeatures(scene);
        return this.#show.prepare(show);
      },
      enter: (shown, previous) => this.#enter(shown, previous),
    });
    this.startUp = new StartUp(this.visit.state, lifetime);
    this.motion = new Motion(this.look, stage, report, lifetime);
    this.targets = new Targets(stage, (hotspot) => this.#emitHotspot(hotspot), lifetime);
    this.vr = new Vr(
      { host, motion: this.motion, playback: this.visit.playback, report, loadPresenter: () => this.#loadPresenter() },
      lifetime,
    );
    this.#statistics = new Statistics(stage, this.visit.shown, lifetime);
    this.#fullScreen = new FullScreen(host, warn, lifetime);
    this.#show = new ShowOnDemand(
      {
        host,
        stage,
        look: this.look,
        visit: this.visit,
        absences: this.vr.absences,
        isReading: () => Boolean(this.notices.card.peek() ?? this.targets.lit.peek()),
        warn,
        offer: (make) => this.#sceneActions.add(make, lifetime),
      },
      lifetime,
    );
    this.#listen(lifetime);
    followHostLanguage(host, this.visit, this.notices.closeCard, lifetime);
    warmUp(stage);

    watch(
      () => this.look.view.value,
      (view) => emit(host, 'viewchange', { ...view }),
      lifetime,
    );
    watch(
      () => this.notices.problem.value,
      (problem) => problem && emit(host, 'error', { message: problem.message, file: problem.file }),
      lifetime,
    );
  }

  /** What the controls on the page are drawn from. */
  get controls(): ControlsProps {
    const { visit, notices, look, stage, motion, vr } = this;
    return {
      visit,
      notices,
      look,
      stage,
      motion,
      vr,
      fullScreen: this.#fullScreen,
      statistics: this.#statistics,
      sceneActions: this.#sceneActions.all,
      planetButton: () => this.#show.planetButton,
      isBare: this.targets.areHidden,
      hasDrawn: this.startUp.hasDrawn,
      lifetime: this.#disposed.signal,
    };
  }

  dispose(): void {
    this.#disposed.abort();
    this.visit.dispose();
    this.look.dispose();
    this.stage.dispose();
  }

  #listen(lifetime: AbortSignal): void {
    const { host, surface, look, stage, targets, visit } = this;
    const { closeCard } = this.notices;
    const shortcuts = {
      toggleFullScreen: () => this.#fullScreen.toggle(),
      toggleStatistics: () => this.#statistics.toggle(),
      closeCard,
    };
    // The scene that a tap leads to comes after the tap is over.
    for (const type of GESTURES)
      host.addEventListener(type, allowSound, { capture: true, passive: true, signal: lifetime });
    controlByPointers(surface, { look, stage, targets, closeCard }, lifetime);
    mirrorHotspots(surface, { look, stage, targets }, lifetime);
    lookByKeys(host, look, stage, lifetime);
    listenToKeys(host, shortcutKeys(shortcuts), lifetime);
    void this.startUp.over.then(() => {
      this.motion.listen();
      whenGamepad(async () => {
        const { controlByGamepad } = await import('../controls/gamepad');
        controlByGamepad({ look, stage, targets, visit, closeCard }, lifetime);
      }, lifetime);
    });
  }

  async #loadPresenter(): Promise<Presenter> {
    const { presenterOf } = await import('../controls/headset/content');
    const { stage, look, targets, visit, notices } = this;
    const offered = { sceneActions: this.#sceneActions.all, appItems: this.appItems.all };
    return presenterOf(
      { stage, look, targets, visit, notices, statistics: this.#statistics, absences: this.vr.absences, ...offered },
      this.surface,
    );
  }

  #enter(shown: ShownScene, previous: ShownScene | undefined): Promise<unknown> {
    const { host, stage, look, targets } = this;
    const {
      lifetime,
      source: { playback },
    } = shown;
    const context: SceneContext = {
      shown,
      stage,
      look,
      targets,
      usesMotion: this.motion.isOn,
      absences: this.vr.absences,
      warn: this.notices.warn,
      offer: (make) => this.#sceneActions.add(make, lifetime),
      onKey: (handler) => listenToKeys(host, handler, lifetime),
    };
    const { id, title } = shown.scene.peek();
    showHotspots(
      context,
      () => this.visit.open.peek()?.tour,
      this.visit.isKiosk,
      (hotspot) => this.#follow(hotspot, shown.base),
    );
    emit(host, 'scenechange', { scene: id, title, previous: previous?.scene.peek().id });
    const drawn = this.startUp.awaitPicture(() => this.visit.tilesFetched(), playback !== undefined);
    return Promise.all([playback && startPlayer(host, playback, lifetime), startFeatures(context), drawn]);
  }

  #emitHotspot(hotspot: Hotspot): boolean {
    return emit(this.host, 'hotspot', { id: hotspot.id, scene: this.visit.scene.peek()?.id ?? '', hotspot });
  }

  #follow(hotspot: Hotspot, base: string): void {
    followHotspot(hotspot, base, {
      goTo: (scene, arrival) => void this.visit.goTo(scene, arrival),
      showCard: (card) => (this.notices.card.value = card),
      openPage: this.stage.immersive.peek() ? undefined : (url) => open(url, '_blank', 'noopener,noreferrer'),
    });
  }
}
