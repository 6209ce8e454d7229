// What can be said of a download and done with it, for the page and the headset alike.
import { CircleAlert, CircleCheck, Download, type IconNode, MonitorCog, Pause, Play, RefreshCw, X } from 'lucide';
import { type Action, action, type Selection } from '../../input/commands';
import { joinParts } from '../../language/parts';
import { t } from '../../language/text';
import type { Draft, Quality, TourRecord } from '../../offline/store/records';
import { attempt } from '../notices';
import { describeBytes, describeTimeLeft } from './amounts';
import { copyState, library } from './shelf';

export const shareDone = ({ progress }: Draft): number => (progress?.total ? progress.bytes / progress.total : 0);

const describeFailure = (tour: TourRecord): string =>
  copyState(tour) === 'available' ? t('Not updated') : t('Not saved');

/** `isStale` is absent until it is known. */
export function appearance(tour: TourRecord, isStale: boolean | undefined): { label: string; icon: IconNode } {
  const state = copyState(tour);
  const { draft } = tour;
  if (draft?.state === 'saving')
    return { label: t('Saving {percent}%', { percent: Math.floor(100 * shareDone(draft)) }), icon: Download };
  if (draft) return { label: draft.state === 'paused' ? t('Saving paused') : describeFailure(tour), icon: CircleAlert };
  if (state === 'damaged') return { label: t('Needs repair'), icon: CircleAlert };
  if (state === 'checking' || isStale === undefined) return { label: t('Checking…'), icon: Download };
  if (isStale) return { label: t('Older copy saved'), icon: RefreshCw };
  return { label: t('Available offline'), icon: CircleCheck };
}

export function describeDraft(tour: TourRecord, { state, progress }: Draft): string {
  const amount = progress
    ? t('{bytes} of {total}', { bytes: describeBytes(progress.bytes), total: describeBytes(progress.total) })
    : state === 'saving' && t('Listing the files…');
  const pace = {
    saving: progress?.secondsLeft !== undefined && describeTimeLeft(progress.secondsLeft),
    paused: t('Paused'),
    failed: describeFailure(tour),
  }[state];
  return joinParts(amount, pace);
}

export function draftActions({ id, title }: TourRecord, { state }: Draft): [toggle: Action, cancel: Action] {
  const act = (change: 'pause' | 'resume' | 'cancel') => (): unknown => attempt(title, () => library[change](id));
  return [
    state === 'saving' ? action(t('Pause saving'), Pause, act('pause')) : action(t('Resume'), Play, act('resume')),
    action(t('Cancel'), X, act('cancel')),
  ];
}

function describeQuality({ label, codec, bytes, isSuggested, mayStutter }: Quality): string {
  const note = (isSuggested && t('suggested')) || (mayStutter && t('may stutter'));
  return joinParts(label, codec, describeBytes(bytes), note);
}

export function qualitySelection({ id, title, qualities = [], link }: TourRecord): Selection | undefined {
  if (qualities.length < 2 || !link) return undefined;
  return {
    kind: 'selection',
    label: t('Quality'),
    icon: MonitorCog,
    options: qualities.map((quality, index) => ({ id: String(index), label: describeQuality(quality) })),
    chosen: String(qualities.findIndex(({ isChosen }) => isChosen)),
    choose(index): void {
      const { maxBitrate, codec } = qualities[Number(index)] ?? {};
      void attempt(title, () => library.update(id, { maxBitrate, codec }));
    },
  };
}
