import type { ReadonlySignal } from '@preact/signals-core';
import { Compass, Crosshair, LayoutGrid, LogOut, Map as MapIcon, Settings2, SlidersHorizontal, Undo2 } from 'lucide';
import { bearingOf } from '../../geometry/geo';
import { type Action, action, type Command } from '../../input/commands';
import type { Look } from '../../input/look';
import { joinParts } from '../../language/parts';
import { t } from '../../language/text';
import type { Playback } from '../../media/video/playback';
import type { Notices } from '../../visit/notices';
import type { ShownScene } from '../../visit/shown-scene';
import type { Visit } from '../../visit/visit';
import type { SessionTools } from '../../xr/content';
import { type Item, type Row, words } from '../../xr/panels/sheet';
import { corrections } from '../commands/corrections';
import { languageSelection } from '../commands/language-selection';
import { playerCommands } from '../commands/player-commands';
import { sceneSelection } from '../commands/tour-commands';
import { type VideoVisit, videoChoices } from '../commands/video-choices';
import { describeBearing } from '../map/bearing';
import { hasMap, type Mapped } from '../map/places';
import type { Statistics } from '../statistics/statistics';
import { mapRows } from './map-rows';

const present = (...items: (Item | false | undefined)[]): Row =>
  items.filter((item) => item !== false && item !== undefined);

/** A line for each dial, and the buttons together. */
const formRows = (commands: Command[]): Row[] => [
  commands.filter(({ kind }) => kind !== 'dial'),
  ...commands.filter(({ kind }) => kind === 'dial').map((dial) => [dial]),
];

function playerRows(playback: Playback, visit: VideoVisit): Row[] {
  const { play, timeline, goLive, mute, volume, settings } = playerCommands(playback);
  return [
    present(play, timeline, goLive),
    present(mute, volume, {
      kind: 'section',
      label: t('Playback'),
      icon: Settings2,
      rows: () => [[...videoChoices(visit, playback), ...settings]],
    }),
  ];
}

function pictureRows(shown: ShownScene | undefined, report: Notices['report'], statistics: Action): Row[] {
  const { findings = [], commands = [] } = shown ? corrections(shown, report) : {};
  return [[words(findings.join(' '), 'muted')], ...formRows([...commands, statistics])];
}

export interface MenuSubjects {
  visit: Mapped & VideoVisit & Pick<Visit, 'playback' | 'correctable' | 'lang' | 'isKiosk' | 'trail' | 'back'>;
  look: Pick<Look, 'view' | 'set'>;
  notices: Pick<Notices, 'report'>;
  statistics: Statistics;
  /** What the scene's features offer. */
  sceneActions: ReadonlySignal<Action[]>;
  /** What the app adds, such as its library. */
  appItems: ReadonlySignal<Item[]>;
}

/** The headset's menu, from the same commands as the flat controls. */
export function menuRows(
  { visit, look, notices, statistics, sceneActions, appItems }: MenuSubjects,
  { recentre, behindFade, leave, settings }: SessionTools,
): Row[] {
  const playback = visit.playback.value;
  const catalogue = visit.catalogue.value;
  const north = visit.shown.value?.north;
  const title = visit.scene.value?.title ?? visit.open.value?.tour.title ?? '';
  const heading = joinParts(title, north !== undefined && describeBearing(bearingOf(look.view.peek().yaw, north)));
  return [
    [words(heading, 'title')],
    ...(playback ? playerRows(playback, visit) : []),
    present(
      visit.trail.value.length > 0 && action(t('Back'), Undo2, () => visit.back()),
      catalogue && !catalogue.only && action(t('Videos'), LayoutGrid, catalogue.browsing.toggle),
      sceneSelection(visit),
      hasMap(visit) && {
        kind: 'section',
        label: t('Map'),
        icon: MapIcon,
        rows: () => mapRows(visit, look.view.peek().yaw),
      },
      ...(visit.isKiosk.value ? [] : appItems.value),
      !visit.isKiosk.value && {
        kind: 'section',
        label: t('Picture'),
        icon: SlidersHorizontal,
        rows: () => pictureRows(visit.correctable.value, notices.report, statistics.command),
      },
      languageSelection(visit),
      ...sceneActions.value,
      north !== undefined && action(t('North'), Compass, () => behindFade(() => look.set({ yaw: -north }))),
      ...settings(),
      action(t('Recentre'), Crosshair, recentre),
      action(t('Exit VR'), LogOut, leave),
    ),
  ];
}
