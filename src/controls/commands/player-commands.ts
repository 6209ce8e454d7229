import {
  AudioLines,
  Captions,
  Gauge,
  type IconNode,
  MonitorCog,
  Pause,
  Play,
  Radio,
  Repeat,
  Volume2,
  VolumeX,
} from 'lucide';
import { type Action, action, type Command, type Dial, type Selection } from '../../input/commands';
import { formatNumber } from '../../language/numbers';
import { t } from '../../language/text';
import { type Choices, type Playback, SPEEDS } from '../../media/video/playback';

interface PlayerCommands {
  play: Action;
  timeline: Dial;
  /** For a live stream that has fallen behind. */
  goLive?: Action;
  mute: Action;
  /** Absent where only the device's buttons set it. */
  volume?: Dial;
  settings: Command[];
}

export function clockTime(seconds: number): string {
  const whole = Math.max(0, Math.floor(seconds));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (value: number): string => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`;
}

function timeline({ time, seekable, buffered, live, seek }: Playback): Dial {
  const { start, end } = seekable.value;
  const texts = {
    no: `${clockTime(time.value)} / ${clockTime(Math.round(end))}`,
    'at-edge': t('Live'),
    behind: `−${clockTime(end - time.value)}`,
  };
  const range = { value: time.value, least: start, most: end, step: 0.1 };
  return { kind: 'dial', label: t('Seek'), ...range, text: texts[live.value], marked: buffered.value, set: seek };
}

/** On an iPhone, an element takes a new volume and plays on as before. */
function isVolumeLocked(video: HTMLVideoElement): boolean {
  try {
    return video.matches(':volume-locked');
  } catch {
    return false;
  }
}

function selection(label: string, icon: IconNode, { options, chosen, choose }: Choices): Selection[] {
  if (options.value.length < 2) return [];
  return [{ kind: 'selection', label, icon, options: options.value, chosen: chosen.value, choose }];
}

/** Reads the playback's signals, so whatever draws the result follows them. */
export function playerCommands(playback: Playback): PlayerCommands {
  const { playing, muted, volume, speed, loop, live } = playback;
  const loudness = muted.value ? 0 : volume.value;
  const speeds: Selection = {
    kind: 'selection',
    label: t('Speed'),
    icon: Gauge,
    options: SPEEDS.map((rate) => ({ id: String(rate), label: `${formatNumber(rate)}×` })),
    chosen: String(speed.value),
    choose: (id) => playback.setSpeed(Number(id)),
  };
  return {
    play: playing.value ? action(t('Pause'), Pause, playback.pause) : action(t('Play'), Play, playback.play),
    timeline: timeline(playback),
    goLive: live.value === 'behind' ? action(t('Go live'), Radio, playback.goLive) : undefined,
    mute: muted.value
      ? action(t('Unmute'), VolumeX, () => playback.setMuted(false))
      : action(t('Mute'), Volume2, () => playback.setMuted(true)),
    volume: isVolumeLocked(playback.video)
      ? undefined
      : {
          kind: 'dial',
          label: t('Volume'),
          value: loudness,
          least: 0,
          most: 1,
          step: 0.05,
          text: formatNumber(loudness, { style: 'percent' }),
          set: playback.setVolume,
        },
    settings: [
      ...selection(t('Quality'), MonitorCog, playback.quality),
      ...selection(t('Captions'), Captions, playback.captions),
      ...selection(t('Audio'), AudioLines, playback.audio),
      speeds,
      ...(live.value === 'no' ? [action(t('Loop'), Repeat, () => playback.setLoop(!loop.peek()), loop.value)] : []),
    ],
  };
}
