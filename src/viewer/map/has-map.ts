import type { Point } from '../../geometry/camera';
import type { GeoLocation, Scene } from '../../tour/tour';
import type { Viewer } from '../viewer';

export interface Placed<Place> {
  id: string;
  title: string;
  place: Place;
}

function placed<Place>({ visit }: Viewer, placeOf: (scene: Scene) => Place | undefined): Placed<Place>[] {
  return (visit.open.value?.tour.scenes ?? []).flatMap((scene) => {
    const place = placeOf(scene);
    return place ? { id: scene.id, title: scene.title ?? scene.id, place } : [];
  });
}

export const onPlan = (viewer: Viewer): Placed<Point>[] =>
  viewer.visit.open.value?.tour.map?.plan ? placed(viewer, ({ plan }) => plan) : [];

/** The scene on screen may also know its place from its own file. */
export function onTheGlobe(viewer: Viewer): Placed<GeoLocation>[] {
  const shown = viewer.visit.shown.value;
  const own = shown?.source.facts.location;
  return placed(viewer, ({ id, location }) => location ?? (id === shown?.scene.value.id ? own : undefined));
}

export const hasMap = (viewer: Viewer): boolean => onPlan(viewer).length > 0 || onTheGlobe(viewer).length > 0;
