import { Magnet } from 'lucide';
import type { VNode } from 'preact';
import { toRadians } from '../../geometry/angles';
import { TrueNorth } from '../../input/true-north';
import { Button } from '../ui/kit';
import { useStyles } from '../ui/styles';
import type { Viewer } from '../viewer';
import { describeBearing, viewCone } from './bearing';
import styles from './compass.css?inline';

/** The choice outlasts a scene. */
const aligners = new WeakMap<Viewer, TrueNorth>();

function AlignButton({ viewer }: { viewer: Viewer }): VNode | null {
  const { look, stage, visit, lifetime } = viewer;
  const aligner = aligners.get(viewer) ?? new TrueNorth(look, stage, () => visit.shown.peek()?.north, lifetime);
  aligners.set(viewer, aligner);
  const { hasCompass, isOn } = aligner;
  if (!hasCompass.value) return null;
  return (
    <Button label="Line up with north" icon={Magnet} pressed={isOn.value} onClick={() => (isOn.value = !isOn.peek())} />
  );
}

/** The view is the wedge, which points up; north turns round it. */
function Rose({ viewer }: { viewer: Viewer }): VNode | null {
  const cone = viewCone(viewer);
  if (!cone) return null;
  const [x, y] = [Math.sin, Math.cos].map((side) => (19 * side(toRadians(cone.width / 2))).toFixed(1));
  const faceNorth = (): void => void viewer.look.animateTo({ yaw: -(viewer.visit.shown.peek()?.north ?? 0) });
  return (
    <button
      type="button"
      class="button compass"
      aria-label={`Compass: ${describeBearing(cone.bearing)}. Face north`}
      title="Face north"
      onClick={faceNorth}
    >
      <svg viewBox="-22 -22 44 44" aria-hidden="true">
        <path class="wedge" d={`M0 0L-${x} -${y}A19 19 0 0 1 ${x} -${y}Z`} />
        <g transform={`rotate(${(-cone.bearing).toFixed(1)})`}>
          <path class="north" d="M0 -15L4.5 0H-4.5Z" />
          <path class="south" d="M0 15L4.5 0H-4.5Z" />
        </g>
      </svg>
      <span aria-hidden="true">{describeBearing(cone.bearing)}</span>
    </button>
  );
}

export function Compass({ viewer }: { viewer: Viewer }): VNode {
  useStyles(styles);
  return (
    <>
      <Rose viewer={viewer} />
      {viewer.motion.isOn.value && <AlignButton viewer={viewer} />}
    </>
  );
}
