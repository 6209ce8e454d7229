import type { ReadonlySignal } from '@preact/signals-core';
import {
  GalleryThumbnails,
  Glasses,
  LayoutGrid,
  LogOut,
  Map as MapIcon,
  NotebookText,
  SlidersHorizontal,
} from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { type Action, action } from '../../input/commands';
import type { Look } from '../../input/look';
import type { Motion } from '../../input/motion';
import { Button } from '../../kit/button';
import { ActionButton } from '../../kit/command-fields';
import { t } from '../../language/text';
import type { Stage } from '../../render/stage';
import type { Notices } from '../../visit/notices';
import type { Visit } from '../../visit/visit';
import { gazeSwitch } from '../../xr/gaze-choice';
import { sceneSelection } from '../commands/tour-commands';
import type { FullScreen } from '../full-screen';
import type { Vr } from '../headset/vr';
import { hasMap } from '../map/places';
import { PlayerBar } from '../player/start-player';
import type { Statistics } from '../statistics/statistics';
import { HotspotCard } from './card';
import { CataloguePanel, Compass, LanguageButton, MapPanel, NotesPanel, PicturePanel } from './lazy-parts';
import { Loading, Problems, Warnings } from './messages';
import { SceneList } from './scene-list';
import { FullScreenButton, MoreMenu, MotionButton, VrButton } from './view-buttons';

/** The one panel that is open above the bottom bar. */
type OpenPanel = 'scenes' | 'map' | 'picture' | 'notes' | undefined;

function Heading({ tour, scene }: { tour?: string; scene?: string }): VNode | null {
  if (!scene && !tour) return null;
  return (
    <div class="heading" dir="auto" aria-live="polite">
      <strong>{scene ?? tour}</strong>
      {scene && tour && tour !== scene && <small>{tour}</small>}
    </div>
  );
}

function Figures({ lines }: Pick<Statistics, 'lines'>): VNode | null {
  return lines.value ? (
    <section class="statistics" aria-label={t('Statistics')}>
      {lines.value.join('\n')}
    </section>
  ) : null;
}

function WhileImmersed({ vr }: { vr: Vr }): VNode {
  return (
    <div class="bar">
      <Button label={t('Leave VR')} icon={LogOut} onClick={() => vr.leave()} />
      {vr.mode.value === 'cardboard' && <span class="heading if-upright">{t('Turn the phone on its side')}</span>}
    </div>
  );
}

/** What the page has a control for. Each control is handed only its own. */
export interface ControlsProps {
  visit: Visit;
  notices: Notices;
  look: Look;
  stage: Stage;
  motion: Motion;
  vr: Vr;
  fullScreen: FullScreen;
  statistics: Statistics;
  /** What the scene's features offer. */
  sceneActions: ReadonlySignal<Action[]>;
  planetButton(): Action | undefined;
  /** `ui=none` */
  isBare: ReadonlySignal<boolean>;
  /** The viewer's first picture is on screen. */
  hasDrawn: ReadonlySignal<boolean>;
  lifetime: AbortSignal;
}

/** All that lies over the picture. A page adds its own buttons through the slots `start` and `end`. */
export function Controls(props: ControlsProps): VNode {
  const { visit, notices, look, stage, motion, vr, fullScreen, statistics, sceneActions, isBare, lifetime } = props;
  const { report, closeCard } = notices;
  const [panel, setPanel] = useState<OpenPanel>();
  const opener = (name: OpenPanel): { 'aria-expanded': boolean; onClick(): void } => ({
    'aria-expanded': panel === name,
    onClick: () => setPanel(panel === name ? undefined : name),
  });
  const close = (): void => setPanel(undefined);
  useLayoutEffect(close, [visit.open.value?.base, visit.isKiosk.value && visit.starts.value]);
  // A small screen has no room for both.
  useLayoutEffect(() => {
    if (panel) closeCard();
  }, [panel]);

  if (vr.mode.value) return <WhileImmersed vr={vr} />;
  const figures = <Figures lines={statistics.lines} />;
  const problems = <Problems problem={notices.problem.value} visit={visit} />;
  if (isBare.value) {
    return (
      <div class="middle">
        {figures}
        {problems}
      </div>
    );
  }

  const scene = visit.scene.value;
  const scenes = sceneSelection(visit);
  const correctable = visit.correctable.value;
  const notes = visit.open.value?.notes ?? [];
  const catalogue = visit.catalogue.value;
  const isBrowsing = catalogue?.browsing.isOpen.value || (!scene && !visit.loading.value);
  const northOf = (): number | undefined => visit.shown.value?.north;
  const moreActions = (): (Action | false | undefined)[] => [
    correctable && action(t('Picture'), SlidersHorizontal, () => setPanel('picture')),
    motion.isOffered.value && action(t('Cardboard'), Glasses, () => vr.enterCardboard()),
    vr.hasHeadset.value && gazeSwitch(t('Select by gaze')),
    props.planetButton(),
    !visit.isKiosk.value && statistics.command,
    notes.length > 0 && action(t('Notes for the author'), NotebookText, () => setPanel('notes')),
  ];
  return (
    <>
      <div class="bar">
        <slot name="start" />
        <Heading tour={(catalogue?.catalogue.value ?? visit.open.value?.tour)?.title} scene={scene?.title} />
        <div class="spacer" />
        <slot name="end" />
      </div>
      <div class="middle">
        {figures}
        <div class="scene-tools">
          {visit.open.value?.languages && <LanguageButton visit={visit} report={report} />}
          {northOf() !== undefined && (
            <Compass {...{ look, stage, northOf, lifetime, report }} usesMotion={motion.isOn.value} />
          )}
          {sceneActions.value.map((each) => (
            <ActionButton key={each.label} action={each} text={each.isMain ? 'always' : 'if-room'} />
          ))}
        </div>
        {problems}
        <Warnings warnings={notices.warnings} />
        <Loading visit={visit} />
        {catalogue && isBrowsing ? (
          <CataloguePanel open={catalogue} visit={visit} report={report} />
        ) : (
          scene && <div class="spacer" />
        )}
        {notices.card.value && <HotspotCard card={notices.card.value} onClose={closeCard} />}
        {panel === 'scenes' && scenes && <SceneList scenes={scenes} />}
        {panel === 'notes' && <NotesPanel notes={notes} report={report} onClose={close} />}
        {panel === 'map' && hasMap(visit) && (
          <MapPanel visit={visit} view={look.view} viewport={stage.size} report={report} onClose={close} />
        )}
        {panel === 'picture' && correctable && <PicturePanel shown={correctable} report={report} onClose={close} />}
      </div>
      {props.hasDrawn.value && visit.playback.value && (
        <PlayerBar playback={visit.playback.value} visit={visit} report={report} />
      )}
      {(scene ?? scenes ?? catalogue) && (
        <div class="bar">
          {scene && catalogue && !catalogue.only && (
            <Button
              label={t('Videos')}
              icon={LayoutGrid}
              text="if-room"
              aria-expanded={isBrowsing}
              onClick={catalogue.browsing.toggle}
            />
          )}
          {scenes && <Button label={t('Scenes')} icon={GalleryThumbnails} text="if-room" {...opener('scenes')} />}
          {hasMap(visit) && <Button label={t('Map')} icon={MapIcon} text="if-room" {...opener('map')} />}
          <div class="spacer" />
          {scene && <MotionButton motion={motion} />}
          <VrButton vr={vr} />
          <MoreMenu actions={moreActions} />
          <FullScreenButton fullScreen={fullScreen} />
        </div>
      )}
    </>
  );
}
