import type { SceneTarget, Targets } from '../features/targets';
import { lookByGamepad } from '../input/gamepad';
import type { Look } from '../input/look';
import { SKIP_SECONDS, skip, togglePlay } from '../media/video/playback';
import type { Stage } from '../render/stage';
import type { Visit } from '../visit/visit';

/** A gamepad has no pointer: it picks what is within this share of the view from the middle. */
const REACH = 0.15;

interface Controlled {
  look: Look;
  stage: Stage;
  targets: Pick<Targets, 'lit' | 'pick'>;
  visit: Pick<Visit, 'back' | 'playback'>;
  closeCard(): boolean;
}

export function controlByGamepad({ look, stage, targets, visit, closeCard }: Controlled, lifetime: AbortSignal): void {
  const ahead = (): SceneTarget | undefined => targets.pick(look.view.peek(), REACH * look.view.peek().fov);
  const actions = {
    aim(): void {
      targets.lit.value = ahead();
    },
    select: () => closeCard() || ahead()?.select(),
    back: () => closeCard() || visit.back(),
    togglePlay: () => togglePlay(visit.playback.peek()),
    skip: (direction: number) => skip(visit.playback.peek(), direction * SKIP_SECONDS),
  };
  if (!lifetime.aborted) lookByGamepad(look, stage, actions, lifetime);
}
