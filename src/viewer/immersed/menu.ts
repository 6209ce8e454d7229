import { Compass, Crosshair, LogOut, Map as MapIcon, Settings2, SlidersHorizontal, Undo2 } from 'lucide';
import { action, type Command } from '../../input/commands';
import type { Playback } from '../../media/video/playback';
import type { SessionTools } from '../../xr/content';
import { type Item, type Row, words } from '../../xr/panels/sheet';
import { corrections } from '../commands/corrections';
import { playerCommands } from '../commands/player-commands';
import { sceneSelection, statisticsSwitch } from '../commands/tour-commands';
import { bearingOf, describeBearing } from '../map/bearing';
import { hasMap } from '../map/has-map';
import type { Viewer } from '../viewer';
import { mapRows } from './map-rows';

const present = (...items: (Item | false | undefined)[]): Row =>
  items.filter((item) => item !== false && item !== undefined);

/** A line for each dial, and the buttons together. */
const formRows = (commands: Command[]): Row[] => [
  commands.filter(({ kind }) => kind !== 'dial'),
  ...commands.filter(({ kind }) => kind === 'dial').map((dial) => [dial]),
];

function playerRows(playback: Playback): Row[] {
  const { play, timeline, goLive, mute, volume, settings } = playerCommands(playback);
  return [
    present(play, timeline, goLive),
    [mute, volume, { kind: 'section', label: 'Playback', icon: Settings2, rows: () => [settings] }],
  ];
}

function pictureRows(viewer: Viewer): Row[] {
  const { findings = [], commands = [] } = corrections(viewer) ?? {};
  return [[words(findings.join(' '), 'muted')], ...formRows([...commands, statisticsSwitch(viewer)])];
}

/** The headset's menu, from the same commands as the flat controls. */
export function menuRows(viewer: Viewer, { recentre, behindFade, leave }: SessionTools): Row[] {
  const { visit, look } = viewer;
  const playback = viewer.playback.value;
  const north = visit.shown.value?.north;
  const title = viewer.scene.value?.title ?? visit.open.value?.tour.title ?? '';
  const heading = north === undefined ? title : `${title} · ${describeBearing(bearingOf(look.view.peek(), north))}`;
  return [
    [words(heading, 'title')],
    ...(playback ? playerRows(playback) : []),
    present(
      visit.trail.value.length > 0 && action('Back', Undo2, () => visit.back()),
      sceneSelection(viewer),
      hasMap(viewer) && { kind: 'section', label: 'Map', icon: MapIcon, rows: () => mapRows(viewer) },
      viewer.library.value,
      { kind: 'section', label: 'Picture', icon: SlidersHorizontal, rows: () => pictureRows(viewer) },
      ...viewer.sceneActions.value,
      north !== undefined && action('North', Compass, () => behindFade(() => look.set({ yaw: -north }))),
      action('Recentre', Crosshair, recentre),
      action('Exit VR', LogOut, leave),
    ),
  ];
}
