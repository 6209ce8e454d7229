import { RotateCw } from 'lucide';
import { action } from '../../input/commands';
import { presentInCardboard } from '../../xr/cardboard';
import type { Content, Message } from '../../xr/content';
import { presentInHeadset } from '../../xr/headset';
import type { Viewer } from '../viewer';
import { menuRows } from './menu';

function message({ visit, card }: Viewer): Message | undefined {
  const problem = visit.problem.value;
  if (problem) {
    return {
      title: problem.file,
      text: `${problem.reason}\n${problem.cure}`,
      actions: visit.state.value === 'error' ? [action('Try again', RotateCw, () => visit.retry())] : [],
      close: () => visit.dismissProblem(),
    };
  }
  if (!card.value) return undefined;
  const { title = 'Information', text, image, url } = card.value;
  const close = (): void => {
    card.value = undefined;
  };
  return { title, text: [text, url && `Read more at ${url}`].filter(Boolean).join('\n'), image, close };
}

function ticker({ visit, playback }: Viewer): string {
  const loading = visit.loading.value;
  const share = visit.progress.value;
  if (loading) return `Loading ${loading.title}${share ? ` · ${5 * Math.round(share * 20)}%` : '…'}`;
  const { waiting, cue, soundBlocked } = playback.value ?? {};
  if (waiting?.value) return 'Waiting for the video…';
  return cue?.value || (soundBlocked?.value ? 'The sound is off. Turn it on in the menu.' : '');
}

function contentOf(viewer: Viewer): Content {
  const { stage, look, targets, visit } = viewer;
  return {
    stage,
    look,
    lit: targets.lit,
    pick: (direction, reach) => targets.pick(direction, reach),
    sceneKey: () => visit.shown.value,
    panorama: () => visit.shown.value?.panorama.value,
    playback: () => viewer.playback.value,
    firstYaw: () => visit.firstView().yaw ?? 0,
    menu: (tools) => menuRows(viewer, tools),
    message: () => message(viewer),
    ticker: () => ticker(viewer),
    warning: () => viewer.warnings.value.at(-1),
    noteAbsence: () => viewer.absences.value++,
    statistics: () => viewer.statistics.value,
    report: (problem) => viewer.report(problem),
  };
}

export const visitInHeadset = (viewer: Viewer, session: XRSession, visit: AbortController): Promise<void> =>
  presentInHeadset(contentOf(viewer), session, visit);

export const visitInCardboard = (viewer: Viewer, visit: AbortController): void =>
  presentInCardboard(contentOf(viewer), viewer.surface, visit);
