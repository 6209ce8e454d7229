import { lookByGamepad } from '../input/gamepad';
import { SKIP_SECONDS, skip, togglePlay } from '../media/video/playback';
import type { SceneTarget } from './targets';
import type { Viewer } from './viewer';

/** A gamepad has no pointer: it picks what is within this share of the view from the middle. */
const REACH = 0.15;

export function controlByGamepad({ look, stage, targets, visit, card, playback, lifetime }: Viewer): void {
  const ahead = (): SceneTarget | undefined => targets.pick(look.view.peek(), REACH * look.view.peek().fov);
  const closeCard = (): boolean => {
    const wasOpen = card.peek() !== undefined;
    card.value = undefined;
    return wasOpen;
  };
  const actions = {
    aim(): void {
      targets.lit.value = ahead();
    },
    select: () => closeCard() || ahead()?.select(),
    back: () => closeCard() || visit.back(),
    togglePlay: () => togglePlay(playback.peek()),
    skip: (direction: number) => skip(playback.peek(), direction * SKIP_SECONDS),
  };
  if (!lifetime.aborted) lookByGamepad(look, stage, actions, lifetime);
}
