import { listenToKeys } from '../../input/keys';
import type { Problem } from '../../tour/problem';
import type { StartFeature } from '../features';
import { PlayerBar } from './player-bar';
import { pressPlayerKey } from './player-keys';

export const start: StartFeature = (viewer, { source: { playback }, lifetime }) => {
  if (!playback) return;
  const { visit } = viewer;
  listenToKeys(viewer.host, ({ key }) => pressPlayerKey(playback, key), lifetime);

  let shown: Problem | undefined;
  const stop = playback.problem.subscribe((problem) => {
    if (problem) visit.fail(problem, playback.retry);
    else if (shown && visit.problem.peek() === shown) visit.dismissProblem();
    shown = problem;
  });
  viewer.playerBar.value = <PlayerBar playback={playback} />;
  lifetime.addEventListener('abort', () => {
    stop();
    viewer.playerBar.value = undefined;
  });
};
