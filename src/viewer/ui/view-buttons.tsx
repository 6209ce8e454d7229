// The buttons that change how one looks at a scene.
import { Ellipsis, Glasses, Maximize, Minimize, RectangleGoggles, Rotate3d, SlidersHorizontal } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { statisticsSwitch } from '../commands/tour-commands';
import type { Viewer } from '../viewer';
import { ActionButton } from './command-controls';
import { Button, Popover } from './kit';

export function MotionButton({ viewer: { motion } }: { viewer: Viewer }): VNode | null {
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

export function VrButton({ viewer: { vr } }: { viewer: Viewer }): VNode | null {
  if (!vr.hasHeadset.value) return null;
  return (
    <Button label="Enter VR" icon={RectangleGoggles} text="if-room" look="primary" onClick={() => vr.tryHeadset()} />
  );
}

export function FullScreenButton({ viewer }: { viewer: Viewer }): VNode | null {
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

/** A page adds its own items through the slot `menu`. */
export function MoreMenu({ viewer, onPicture }: { viewer: Viewer; onPicture(): void }): VNode {
  const { motion, vr, visit } = viewer;
  return (
    <Popover label="More" icon={Ellipsis}>
      {(close) => (
        <div class="menu" onClickCapture={close}>
          {visit.shown.value?.panorama.value.picture.patches[0] && !visit.open.value?.isDraft && (
            <Button label="Picture" icon={SlidersHorizontal} text="always" onClick={onPicture} />
          )}
          {motion.isOffered.value && (
            <Button label="Cardboard" icon={Glasses} text="always" onClick={() => void vr.enterCardboard()} />
          )}
          <ActionButton action={statisticsSwitch(viewer)} text="always" />
          <slot name="menu" />
        </div>
      )}
    </Popover>
  );
}
