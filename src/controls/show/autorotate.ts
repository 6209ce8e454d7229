import { wrapDegrees } from '../../geometry/angles';
import type { Look } from '../../input/look';
import type { Stage } from '../../render/stage';
import type { Attention } from './attention';

const EASE_SECONDS = 0.6;
/** A page that was hidden has had no frames, and should not make up for them. */
const LONGEST_STEP_SECONDS = 1;

/** Turns the view by `speed()` degrees a second on each frame that runs, and turns back at a picture's edge. */
export function autorotate(
  stage: Pick<Stage, 'onFrame' | 'wake'>,
  look: Look,
  attention: Attention,
  speed: () => number,
  lifetime: AbortSignal,
): void {
  let run: { last: number; seconds: number } | undefined;
  let way = 1;
  const stop = stage.onFrame('move', ({ time }) => {
    if (speed() === 0) {
      run = undefined;
      return;
    }
    const seconds = run ? Math.min(LONGEST_STEP_SECONDS, (time - run.last) / 1000) : 0;
    run = { last: time, seconds: (run?.seconds ?? 0) + seconds };
    const step = way * speed() * seconds * Math.min(1, run.seconds / EASE_SECONDS);
    const { yaw } = look.view.peek();
    attention.lead({ yaw: yaw + step });
    if (Math.abs(wrapDegrees(look.view.peek().yaw - yaw)) < Math.abs(step) / 2) way = -way;
    stage.wake();
  });
  lifetime.addEventListener('abort', stop);
}
