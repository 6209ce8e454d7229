import { GalleryThumbnails, Maximize, Minimize, Rotate3d } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Viewer } from '../viewer';
import { HotspotCard } from './card';
import { Button } from './kit';
import { Loading, Problems, Warnings } from './messages';
import { SceneList } from './scene-list';

/** The one panel that is open above the bottom bar. */
type OpenPanel = 'scenes' | undefined;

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

function MotionButton({ viewer: { motion } }: { viewer: Viewer }): VNode | null {
  if (!motion.isOffered.value) return null;
  const isOn = motion.isOn.value;
  return (
    <Button
      label="Use motion"
      icon={Rotate3d}
      text="if-room"
      pressed={isOn}
      onClick={() => (isOn ? motion.stop() : void motion.start())}
    />
  );
}

function FullScreenButton({ viewer }: { viewer: Viewer }): VNode | null {
  const [isFull, setFull] = useState(false);
  useEffect(() => {
    const update = (): void => setFull(viewer.host.matches(':fullscreen'));
    viewer.host.addEventListener('fullscreenchange', update);
    return () => viewer.host.removeEventListener('fullscreenchange', update);
  }, [viewer]);
  if (!document.fullscreenEnabled) return null;
  return (
    <Button
      label={isFull ? 'Leave full screen' : 'Full screen'}
      icon={isFull ? Minimize : Maximize}
      onClick={() => viewer.toggleFullScreen()}
    />
  );
}

/** All that lies over the picture. A page adds its own buttons through the slots `start` and `end`. */
export function Controls({ viewer }: { viewer: Viewer }): VNode {
  const [panel, setPanel] = useState<OpenPanel>();
  const toggle = (name: OpenPanel) => (): void => setPanel(panel === name ? undefined : name);
  const hasScene = viewer.scene.value !== undefined;
  const hasScenes = (viewer.visit.open.value?.tour.scenes.length ?? 0) > 1;

  if (viewer.targets.areHidden.value) {
    return (
      <div class="middle">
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
        <Problems viewer={viewer} />
        <Warnings viewer={viewer} />
        <Loading viewer={viewer} />
        {hasScene && <div class="spacer" />}
        <HotspotCard viewer={viewer} />
        {panel === 'scenes' && hasScenes && <SceneList viewer={viewer} />}
      </div>
      {hasScene && (
        <div class="bar">
          {hasScenes && (
            <Button
              label="Scenes"
              icon={GalleryThumbnails}
              text="if-room"
              aria-expanded={panel === 'scenes'}
              onClick={toggle('scenes')}
            />
          )}
          <div class="spacer" />
          {viewer.buttons.value.map((SceneButton) => (
            <SceneButton key={SceneButton} />
          ))}
          <MotionButton viewer={viewer} />
          <FullScreenButton viewer={viewer} />
        </div>
      )}
    </>
  );
}
