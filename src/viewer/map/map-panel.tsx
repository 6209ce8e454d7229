import leafletStyles from 'leaflet/dist/leaflet.css?inline';
import { Globe, LandPlot, LocateFixed } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { wayBetween } from '../../geometry/geo';
import { resolvePath } from '../../tour/paths';
import { asProblem } from '../../tour/problem';
import { Button, Panel } from '../ui/kit';
import { useStyles } from '../ui/styles';
import type { Viewer } from '../viewer';
import { compassPoint } from './bearing';
import { globeGround, loadPlan, planGround, showFix } from './grounds';
import { onPlan, onTheGlobe } from './has-map';
import styles from './map.css?inline';
import { Position } from './position';
import { type Ground, showScenes } from './scene-map';
import { describeDistance, describeSpeed } from './units';

function nearestTo(
  viewer: Viewer,
  fix: GeolocationCoordinates,
): { id: string; title: string; metres: number; bearing: number } | undefined {
  const here = { lat: fix.latitude, lon: fix.longitude };
  return onTheGlobe(viewer)
    .map(({ id, title, place }) => ({ id, title, ...wayBetween(here, place) }))
    .sort((a, b) => a.metres - b.metres)[0];
}

function Whereabouts({ viewer, fix }: { viewer: Viewer; fix?: GeolocationCoordinates }): VNode {
  const nearest = fix && nearestTo(viewer, fix);
  if (!fix || !nearest) return <p class="muted">Finding your position…</p>;
  const { language } = navigator;
  return (
    <div class="row whereabouts">
      <span>
        Nearest: <bdi>{nearest.title}</bdi>, {describeDistance(nearest.metres, language)}{' '}
        {compassPoint(nearest.bearing)}
      </span>
      <span class="reading">
        <span class="muted">Speed </span>
        <span>{describeSpeed(fix.speed, language)}</span>
      </span>
    </div>
  );
}

function Chart({ viewer, planUrl, fix }: { viewer: Viewer; planUrl?: string; fix?: GeolocationCoordinates }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [ground, setGround] = useState<Ground>();
  useEffect(() => {
    let stop = (): void => {};
    let isGone = false;
    const draw = (plan?: HTMLImageElement): void => {
      if (isGone || !box.current) return;
      const made = plan ? planGround(viewer, box.current, plan) : globeGround(viewer, box.current);
      const stopShowing = showScenes(viewer, made);
      stop = () => {
        stopShowing();
        made.map.remove();
      };
      setGround(made);
    };
    if (planUrl) loadPlan(planUrl).then(draw, (error: unknown) => viewer.report(asProblem(error, 'The floor plan')));
    else draw();
    return () => {
      isGone = true;
      stop();
    };
  }, [viewer, planUrl]);
  useEffect(
    () => (ground && fix && !planUrl ? showFix(ground, fix, nearestTo(viewer, fix)?.id) : undefined),
    [viewer, ground, fix, planUrl],
  );
  return <div ref={box} class="chart" />;
}

export function MapPanel({ viewer, onClose }: { viewer: Viewer; onClose(): void }): VNode {
  useStyles(leafletStyles);
  useStyles(styles);
  const open = viewer.visit.open.value;
  const [planned, located] = [onPlan(viewer), onTheGlobe(viewer)];
  const [wantsPlan, setWantsPlan] = useState(true);
  const position = useMemo(() => new Position((problem) => viewer.report(problem)), [viewer]);
  useEffect(() => () => position.stop(), [position]);

  const isLocating = position.isOn.value;
  const isPlan = planned.length > 0 && (located.length === 0 || (wantsPlan && !isLocating));
  const planUrl = isPlan && open?.tour.map?.plan ? resolvePath(open.tour.map.plan.src, open.base) : undefined;
  const swap = (): void => {
    position.stop();
    setWantsPlan(!isPlan);
  };
  return (
    <Panel title={isPlan ? 'Floor plan' : 'Map'} class="map-panel" onClose={onClose}>
      <Chart
        key={JSON.stringify([planUrl, isPlan ? planned : located])}
        viewer={viewer}
        planUrl={planUrl}
        fix={position.fix.value}
      />
      {isLocating && <Whereabouts viewer={viewer} fix={position.fix.value} />}
      {located.length > 0 && (
        <div class="row wrap">
          <Button
            label="Show my position"
            icon={LocateFixed}
            text="always"
            pressed={isLocating}
            onClick={() => (isLocating ? position.stop() : position.start())}
          />
          {planned.length > 0 && (
            <Button label={isPlan ? 'Surroundings' : 'Floor plan'} icon={isPlan ? Globe : LandPlot} onClick={swap} />
          )}
        </div>
      )}
    </Panel>
  );
}
