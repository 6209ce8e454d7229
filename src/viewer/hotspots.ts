import { effect } from '@preact/signals-core';
import type { Direction } from '../geometry/angles';
import { carried } from '../geometry/camera';
import { regionCentre, regionContains } from '../geometry/region';
import { viewAt } from '../geometry/track';
import type { MarkerKind } from '../render/marker-atlas';
import type { Stage } from '../render/stage';
import type { Hotspot, Tour } from '../tour/tour';
import type { ShownScene } from './shown-scene';
import type { SceneTarget, Targets } from './targets';

const UNLABELLED: Record<MarkerKind, string> = {
  link: 'Go on',
  image: 'Picture',
  text: 'Information',
  url: 'Web page',
  sound: 'Sound',
  model: 'Model',
};

function kindOf({ to, image, text, url, sound }: Hotspot): MarkerKind {
  if (to !== undefined) return 'link';
  if (image) return 'image';
  if (text) return 'text';
  if (url) return 'url';
  return sound ? 'sound' : 'text';
}

export const labelOf = (hotspot: Hotspot, tour: Tour | undefined): string =>
  hotspot.label || tour?.scenes.find(({ id }) => id === hotspot.to)?.title || hotspot.to || UNLABELLED[kindOf(hotspot)];

export function placeAt(
  { yaw, pitch, region, track, during }: Hotspot,
  time: number,
): { direction: Direction; isShown: boolean } {
  const centre = region ? regionCentre(region) : { yaw: 0, pitch: 0 };
  const moved = track && viewAt(track, time);
  return {
    direction: { yaw: moved?.yaw ?? yaw ?? centre.yaw, pitch: moved?.pitch ?? pitch ?? centre.pitch },
    isShown: time >= (during?.from ?? time) && time <= (during?.to ?? time),
  };
}

/** Keeps a scene's hotspots among the targets, and moves those that change with time, until the scene is left. */
export function showHotspots(
  shown: ShownScene,
  tour: () => Tour | undefined,
  stage: Stage,
  targets: Targets,
  select: (hotspot: Hotspot) => void,
): void {
  function toTarget(hotspot: Hotspot): SceneTarget & { hotspot: Hotspot } {
    const { region, track } = hotspot;
    const kind = kindOf(hotspot);
    const covers =
      region &&
      ((direction: Direction): boolean =>
        regionContains(region, track ? carried(direction, target.direction, regionCentre(region)) : direction));
    const target: SceneTarget & { hotspot: Hotspot } = {
      hotspot,
      label: labelOf(hotspot, tour()),
      ...placeAt(hotspot, shown.clock.now()),
      ...(covers ? { covers } : { marker: kind }),
      select: () => select(hotspot),
    };
    return target;
  }

  const stop = effect(() => {
    const own = (shown.scene.value.hotspots ?? []).map(toTarget);
    const timed = own.filter(({ hotspot }) => hotspot.track || hotspot.during);
    const remove = targets.add(own);
    const stopMoving = stage.onFrame('follow', () => {
      const time = shown.clock.now();
      const moved = timed.filter((target) => {
        const { direction, isShown } = target;
        Object.assign(target, placeAt(target.hotspot, time));
        return (
          target.isShown !== isShown ||
          target.direction.yaw !== direction.yaw ||
          target.direction.pitch !== direction.pitch
        );
      });
      if (moved.length > 0) targets.noteMove();
    });
    return () => {
      stopMoving();
      remove();
    };
  });
  shown.lifetime.addEventListener('abort', stop);
}
