import { Footprints } from 'lucide';
import { type Action, action } from '../../input/commands';
import { watch } from '../../kit/watch';
import { t } from '../../language/text';
import type { Show } from '../../visit/showing';
import type { Visit } from '../../visit/visit';
import { type Directed, Director } from './director';
import { LittlePlanet } from './little-planet';
import { NadirCover } from './nadir';

const ROLL_SECONDS = 1.2;
const OPENING = { holdSeconds: 1, seconds: 2.5 };

export interface ShowNeeds extends Directed {
  visit: Directed['visit'] & Pick<Visit, 'starts'>;
  warn(sentence: string): void;
  offer(make: () => Action | undefined): void;
}

export interface RunningShow {
  /** Fetches what a scene will need. Never rejects. */
  prepare(show: Show): Promise<unknown>;
  rollUp(): void;
}

/** Follows `visit.show` until `lifetime` aborts. */
export function runShow({ warn, offer, ...directed }: ShowNeeds, lifetime: AbortSignal): RunningShow {
  const { stage, look, visit } = directed;
  const director = new Director(directed, lifetime);
  const nadir = new NadirCover(stage, warn);
  const planet = new LittlePlanet(stage, look, () => {
    const panorama = visit.shown.peek()?.panorama.peek();
    // While a scene fades in, every frame differs.
    const moment = visit.state.peek() === 'loading' && stage.work.frames;
    return [panorama, panorama?.revision, panorama?.pendingTiles, stage.world.children.length, moment];
  });

  let opening: ReturnType<typeof setTimeout> | undefined;
  let isOpeningDue = false;
  function startPlanet(): void {
    const wanted = visit.show.peek().planet;
    clearTimeout(opening);
    isOpeningDue = wanted === 'opening';
    void planet.set(Boolean(wanted));
    planet.centre();
    unrollWhenReady();
  }
  function unrollWhenReady(): void {
    if (!isOpeningDue || visit.state.peek() === 'loading' || !visit.shown.peek()) return;
    isOpeningDue = false;
    opening = setTimeout(() => planet.set(false, OPENING.seconds), 1000 * OPENING.holdSeconds);
  }
  watch(() => `${visit.starts.value} ${visit.show.value.planet}`, startPlanet, lifetime);
  watch(() => visit.state.value, unrollWhenReady, lifetime);
  watch(
    () => visit.shown.value,
    () => planet.centre(),
    lifetime,
  );
  watch(
    () => visit.show.value.nadir,
    (wanted) => nadir.show(wanted),
    lifetime,
  );
  startPlanet();
  void nadir.show(visit.show.peek().nadir);

  const unroll = (): Promise<void> => planet.set(false, ROLL_SECONDS);
  offer(() => director.pauseButton);
  offer(() =>
    planet.isOn.value && visit.shown.value && !stage.immersive.value
      ? { ...action(t('Step inside'), Footprints, unroll), isMain: true }
      : undefined,
  );
  lifetime.addEventListener('abort', () => {
    clearTimeout(opening);
    void planet.set(false);
    void nadir.show(undefined);
  });
  return {
    prepare: async (show) => show.nadir && nadir.fetch(show.nadir.src),
    rollUp: () => void planet.set(true, ROLL_SECONDS),
  };
}
