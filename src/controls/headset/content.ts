import type { Signal } from '@preact/signals-core';
import { RotateCw } from 'lucide';
import type { Targets } from '../../features/targets';
import { action } from '../../input/commands';
import type { Look } from '../../input/look';
import { formatNumber } from '../../language/numbers';
import { t } from '../../language/text';
import { identityOf } from '../../media/open-source';
import type { Stage } from '../../render/stage';
import type { Notices } from '../../visit/notices';
import type { ShownScene } from '../../visit/shown-scene';
import type { Visit } from '../../visit/visit';
import { presentInCardboard } from '../../xr/cardboard';
import type { Content, Message } from '../../xr/content';
import { presentInHeadset } from '../../xr/headset';
import { catalogueMessage } from '../catalogue/catalogue-sheet';
import { type MenuSubjects, menuRows } from './menu';
import type { Presenter } from './vr';

function message(
  { problem: { value: problem }, card, closeCard }: Notices,
  visit: Pick<Visit, 'canRetry' | 'retry' | 'dismissProblem'>,
): Message | undefined {
  if (problem) {
    return {
      title: problem.file,
      text: `${problem.reason}\n${problem.cure}`,
      actions: visit.canRetry.value ? [action(t('Try again'), RotateCw, () => visit.retry())] : [],
      close: () => visit.dismissProblem(),
    };
  }
  if (!card.value) return undefined;
  const { title = t('Information'), text, image, url } = card.value;
  return {
    title,
    text: [text, url && t('Read more at {url}', { url })].filter(Boolean).join('\n'),
    image,
    close: closeCard,
  };
}

function ticker({
  loading: { value: loading },
  progress,
  playback,
}: Pick<Visit, 'loading' | 'progress' | 'playback'>): string {
  const share = progress.value;
  if (loading)
    return (
      t('Loading {title}', { title: loading.title }) +
      (share ? ` · ${formatNumber(Math.round(share * 20) / 20, { style: 'percent' })}` : '…')
    );
  const { waiting, cue, soundBlocked } = playback.value ?? {};
  if (waiting?.value) return t('Waiting for the video…');
  return cue?.value || (soundBlocked?.value ? t('The sound is off. Turn it on in the menu.') : '');
}

const fileOf = (shown: ShownScene | undefined): ReturnType<Content['file']> =>
  shown && { identity: identityOf(shown.scene.peek(), shown.base), tour: shown.base };

interface Presented extends MenuSubjects {
  visit: MenuSubjects['visit'] &
    Pick<Visit, 'firstView' | 'canRetry' | 'retry' | 'dismissProblem' | 'loading' | 'progress'>;
  look: Look;
  stage: Stage;
  targets: Targets;
  notices: Notices;
  absences: Signal<number>;
}

/** The visit as a headset or Cardboard shows it. Cardboard reads its taps from `surface`. */
export function presenterOf(presented: Presented, surface: HTMLElement): Presenter {
  const { stage, look, targets, visit, notices, statistics, absences } = presented;
  const browsing = catalogueMessage(visit);
  const content: Content = {
    stage,
    look,
    lit: targets.lit,
    pick: (direction, reach) => targets.pick(direction, reach),
    sceneKey: () => visit.shown.value,
    file: () => fileOf(visit.shown.value),
    panorama: () => visit.shown.value?.panorama.value,
    playback: () => visit.playback.value,
    firstYaw: () => visit.firstView().yaw ?? 0,
    menu: (tools) => menuRows(presented, tools),
    message: () => message(notices, visit) ?? browsing(),
    ticker: () => ticker(visit),
    warning: () => notices.warnings.value.at(-1),
    noteAbsence: () => absences.value++,
    statistics: () => statistics.lines.value,
    report: notices.report,
  };
  return {
    inHeadset: (session, ending) => presentInHeadset(content, session, ending),
    inCardboard: (ending) => presentInCardboard(content, surface, ending),
  };
}
