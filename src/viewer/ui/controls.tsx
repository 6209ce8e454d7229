import { GalleryThumbnails, LogOut, Map as MapIcon } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { hasMap } from '../map/has-map';
import type { Viewer } from '../viewer';
import { HotspotCard } from './card';
import { ActionButton } from './command-controls';
import { Button } from './kit';
import { lazy } from './lazy';
import { Loading, Problems, Warnings } from './messages';
import { SceneList } from './scene-list';
import { FullScreenButton, MoreMenu, MotionButton, VrButton } from './view-buttons';

const PicturePanel = lazy('Picture', async () => (await import('./picture-panel')).PicturePanel);
const MapPanel = lazy('Map', async () => (await import('../map/map-panel')).MapPanel);
const Compass = lazy('Compass', async () => (await import('../map/compass')).Compass);

/** The one panel that is open above the bottom bar. */
type OpenPanel = 'scenes' | 'map' | 'picture' | undefined;

function Heading({ viewer }: { viewer: Viewer }): VNode | null {
  const tour = viewer.visit.open.value?.tour.title;
  const scene = viewer.scene.value?.title;
  if (!scene && !tour) return null;
  return (
    <div class="heading" dir="auto" aria-live="polite">
      <strong>{scene ?? tour}</strong>
      {scene && tour && tour !== scene && <small>{tour}</small>}
    </div>
  );
}

function Statistics({ viewer }: { viewer: Viewer }): VNode | null {
  const lines = viewer.statistics.value;
  return lines ? (
    <section class="statistics" aria-label="Statistics">
      {lines.join('\n')}
    </section>
  ) : null;
}

/** What the scene itself has brought: its compass, and the actions of its sounds and models. */
function SceneTools({ viewer }: { viewer: Viewer }): VNode {
  return (
    <div class="scene-tools">
      {viewer.visit.shown.value?.north !== undefined && <Compass viewer={viewer} />}
      {viewer.sceneActions.value.map((action) => (
        <ActionButton key={action.label} action={action} text="if-room" />
      ))}
    </div>
  );
}

function WhileImmersed({ viewer: { vr } }: { viewer: Viewer }): VNode {
  return (
    <div class="bar">
      <Button label="Leave VR" icon={LogOut} onClick={() => vr.leave()} />
      {vr.mode.value === 'cardboard' && <span class="heading if-upright">Turn the phone on its side</span>}
    </div>
  );
}

/** All that lies over the picture. A page adds its own buttons through the slots `start` and `end`. */
export function Controls({ viewer }: { viewer: Viewer }): VNode {
  const [panel, setPanel] = useState<OpenPanel>();
  const opener = (name: OpenPanel): { 'aria-expanded': boolean; onClick(): void } => ({
    'aria-expanded': panel === name,
    onClick: () => setPanel(panel === name ? undefined : name),
  });
  const close = (): void => setPanel(undefined);
  useLayoutEffect(close, [viewer.visit.open.value?.base]);
  // A small screen has no room for both.
  useLayoutEffect(() => {
    if (panel) viewer.card.value = undefined;
  }, [panel]);
  const hasScene = viewer.scene.value !== undefined;
  const hasScenes = (viewer.visit.open.value?.tour.scenes.length ?? 0) > 1;

  if (viewer.vr.mode.value) return <WhileImmersed viewer={viewer} />;
  if (viewer.targets.areHidden.value) {
    return (
      <div class="middle">
        <Statistics viewer={viewer} />
        <Problems viewer={viewer} />
      </div>
    );
  }
  return (
    <>
      <div class="bar">
        <slot name="start" />
        <Heading viewer={viewer} />
        <div class="spacer" />
        <slot name="end" />
      </div>
      <div class="middle">
        <Statistics viewer={viewer} />
        <SceneTools viewer={viewer} />
        <Problems viewer={viewer} />
        <Warnings viewer={viewer} />
        <Loading viewer={viewer} />
        {hasScene && <div class="spacer" />}
        <HotspotCard viewer={viewer} />
        {panel === 'scenes' && <SceneList viewer={viewer} />}
        {panel === 'map' && hasMap(viewer) && <MapPanel viewer={viewer} onClose={close} />}
        {panel === 'picture' && <PicturePanel viewer={viewer} onClose={close} />}
      </div>
      {viewer.playerBar.value}
      {hasScene && (
        <div class="bar">
          {hasScenes && <Button label="Scenes" icon={GalleryThumbnails} text="if-room" {...opener('scenes')} />}
          {hasMap(viewer) && <Button label="Map" icon={MapIcon} text="if-room" {...opener('map')} />}
          <div class="spacer" />
          <MotionButton viewer={viewer} />
          <VrButton viewer={viewer} />
          <MoreMenu viewer={viewer} onPicture={() => setPanel('picture')} />
          <FullScreenButton viewer={viewer} />
        </div>
      )}
    </>
  );
}
