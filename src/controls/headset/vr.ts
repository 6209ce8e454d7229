import { type ReadonlySignal, signal } from '@preact/signals-core';
import type { Motion } from '../../input/motion';
import { missingPart } from '../../kit/lazy';
import { watch } from '../../kit/watch';
import { t } from '../../language/text';
import type { Playback } from '../../media/video/playback';
import { allowSound } from '../../media/video/video-elements';
import { keepAwake } from '../../media/wake-lock';
import { Problem } from '../../tour/problem';
import { features, type Offering, refusal } from './session-request';

/** Shows the visit to two eyes until `visit` aborts, and aborts it when the user leaves. */
export interface Presenter {
  inHeadset(session: XRSession, visit: AbortController): Promise<void>;
  inCardboard(visit: AbortController): void;
}

interface VrNeeds {
  /** What fills the screen in Cardboard. */
  host: HTMLElement;
  motion: Pick<Motion, 'isOn' | 'start' | 'stop'>;
  playback: ReadonlySignal<Playback | undefined>;
  report(problem: Problem): void;
  loadPresenter(): Promise<Presenter>;
}

/** The way into a headset or Cardboard. It is small, since a session must be asked for before any code is fetched. */
export class Vr {
  readonly hasHeadset = signal(false);
  readonly mode = signal<'headset' | 'cardboard' | undefined>(undefined);
  /** Counts the times that a headset was taken off. */
  readonly absences = signal(0);

  #visit?: AbortController;
  #isOffering = false;

  constructor(
    private readonly needs: VrNeeds,
    private readonly lifetime: AbortSignal,
  ) {
    const { xr } = navigator;
    const look = async (): Promise<void> => {
      this.hasHeadset.value = (await xr?.isSessionSupported('immersive-vr').catch(() => false)) ?? false;
    };
    void look();
    xr?.addEventListener('devicechange', look, { signal: lifetime });
    // The user has followed a link while in VR, and the browser lets the page go on there.
    xr?.addEventListener('sessiongranted', () => this.tryHeadset(), { signal: lifetime });
    lifetime.addEventListener('abort', () => this.leave());
  }

  /** Call it inside a gesture. Rejects with a `Problem`. */
  async enterHeadset(): Promise<void> {
    if (this.#visit) return;
    const { xr } = navigator;
    if (!xr) throw new Problem('VR', t('This browser has no WebXR here.'), t('Open the page over https in a headset.'));
    this.#prepareSound();
    await this.#present(xr.requestSession('immersive-vr', features(xr)));
  }

  tryHeadset(): void {
    this.enterHeadset().catch((problem: Problem) => this.needs.report(problem));
  }

  /** Lets the browser show a way in of its own, now and after each visit. A page should do this for one viewer only. */
  offerHeadset(): void {
    this.#isOffering = true;
    const xr: Offering | undefined = navigator.xr;
    const offered = xr?.offerSession?.('immersive-vr', features(xr));
    const accept = (session: XRSession): Promise<void> =>
      this.#visit ? session.end().catch(() => {}) : this.#present(session).catch(this.needs.report);
    // An offer is rejected whenever something else takes its place.
    offered?.then(accept, () => {});
  }

  /** Call it inside a tap, which the sensors, the wake lock, sound and full screen all need. */
  async enterCardboard(): Promise<void> {
    if (this.#visit) return;
    const { motion, host, report, loadPresenter } = this.needs;
    const wasMoving = motion.isOn.peek();
    const visit = this.#begin();
    const asked = motion.start();
    const letSleep = keepAwake();
    this.#prepareSound();
    // Last, since it uses the tap up.
    const filled = host.requestFullscreen?.().catch(() => {});
    visit.signal.addEventListener('abort', async () => {
      letSleep();
      await Promise.all([asked, filled]);
      if (!wasMoving) motion.stop();
      if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
    });
    const loading = loadPresenter().catch(() => report(missingPart(t('Cardboard'))));
    const [presenter] = await Promise.all([loading, asked, filled]);
    // With no sensor, the picture would be stuck to the face. `motion` says why it has stopped.
    if (visit.signal.aborted || !presenter || !motion.isOn.peek()) return visit.abort();
    watch(
      () => motion.isOn.value,
      () => visit.abort(),
      visit.signal,
    );
    presenter.inCardboard(visit);
    this.mode.value = 'cardboard';
  }

  leave(): void {
    this.#visit?.abort();
  }

  /** Safari lets a video sound only after a gesture, and may count none inside a session. */
  #prepareSound(): void {
    allowSound();
    const playback = this.needs.playback.peek();
    if (!playback?.soundBlocked.peek()) return;
    playback.setMuted(false);
    if (playback.playing.peek()) playback.play();
  }

  #begin(): AbortController {
    this.#visit = new AbortController();
    this.#visit.signal.addEventListener('abort', () => {
      this.#visit = undefined;
      this.mode.value = undefined;
    });
    return this.#visit;
  }

  async #present(asked: XRSession | Promise<XRSession>): Promise<void> {
    const visit = this.#begin();
    try {
      const session = await asked;
      const end = (): void => void session.end().catch(() => {});
      if (visit.signal.aborted) return end();
      visit.signal.addEventListener('abort', end);
      session.addEventListener('end', () => {
        visit.signal.removeEventListener('abort', end);
        visit.abort();
        if (this.#isOffering && !this.lifetime.aborted) setTimeout(() => this.offerHeadset());
      });
      const presenter = await this.needs.loadPresenter();
      await presenter.inHeadset(session, visit);
      if (!visit.signal.aborted) this.mode.value = 'headset';
    } catch (error) {
      // Leaving before the session is set up fails its remaining steps, which is no fault.
      if (visit.signal.aborted) return;
      visit.abort();
      throw refusal(error);
    }
  }
}
