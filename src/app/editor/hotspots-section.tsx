import { Crosshair, DoorOpen, Plus, Trash2, Undo2 } from 'lucide';
import type { VNode } from 'preact';
import { clamp, wrapDegrees } from '../../geometry/angles';
import type { Selection } from '../../input/commands';
import { Button } from '../../kit/button';
import { SelectField } from '../../kit/command-fields';
import { t } from '../../language/text';
import { addHotspot, addWayBack, roundedDirection } from '../../tour/edits';
import { labelOf, placeAt } from '../../tour/hotspots';
import type { Hotspot, Scene } from '../../tour/tour';
import type { Editor } from './editor';
import { NumberField } from './fields';
import { HotspotSoundField } from './spoken-fields';
import { TrackKeys } from './track-keys';
import { TranslatedField } from './translation-fields';

type Arrival = 'reset' | 'keep' | 'bearing';

const arrivalLabels = (): Record<Arrival, string> => ({
  reset: t('That scene’s first view'),
  keep: t('The same way'),
  bearing: t('The same compass bearing'),
});

function LinkFields({ editor, scene, hotspot }: { editor: Editor; scene: Scene; hotspot: Hotspot }): VNode {
  const others = editor.tour.value.scenes.filter(({ id }) => id !== scene.id || id === hotspot.to);
  const target = others.find(({ id }) => id === hotspot.to);
  const { view = 'reset' } = hotspot;
  const field = (
    label: string,
    chosen: string,
    options: Selection['options'],
    change: (id: string) => Partial<Hotspot>,
  ): VNode => (
    <SelectField
      selection={{
        kind: 'selection',
        label,
        icon: DoorOpen,
        chosen,
        options,
        choose: (id) => editor.changeHotspot((now) => ({ ...now, ...change(id) })),
      }}
    />
  );
  const scenes = [{ id: '', label: t('Nowhere') }, ...others.map(({ id, title = id }) => ({ id, label: title }))];
  const arrivals = Object.entries({
    ...arrivalLabels(),
    ...(typeof view === 'object' && { own: t('A view of its own') }),
  }).map(([id, label]) => ({ id, label }));
  return (
    <>
      {field(t('Leads to'), hotspot.to ?? '', scenes, (id) => ({ to: id || undefined }))}
      {target &&
        field(t('Facing'), typeof view === 'object' ? 'own' : view, arrivals, (id) =>
          id === 'own' ? {} : { view: id as Arrival },
        )}
      {target && !target.hotspots?.some(({ to }) => to === scene.id) && (
        <Button
          label={t('Add the way back')}
          icon={Undo2}
          text="always"
          look="primary"
          onClick={() => editor.changeTour((tour) => addWayBack(tour, scene, hotspot))}
        />
      )}
    </>
  );
}

function HotspotFields({ editor, scene, hotspot }: { editor: Editor; scene: Scene; hotspot: Hotspot }): VNode {
  const {
    element,
    visit: { playback },
  } = editor.viewer;
  const { direction } = placeAt(hotspot, hotspot.track ? (playback.value?.time.value ?? 0) : 0);
  const words = { part: hotspot, tag: editor.language.value, onChange: editor.changeHotspot.bind(editor) };
  return (
    <div class="stack details">
      <TranslatedField
        {...words}
        name="label"
        label={t('Label')}
        placeholder={labelOf({ ...hotspot, label: '' }, editor.tour.value)}
      />
      <LinkFields editor={editor} scene={scene} hotspot={hotspot} />
      {hotspot.to === undefined && <TranslatedField {...words} name="text" label={t('Text')} isLong />}
      <HotspotSoundField editor={editor} hotspot={hotspot} />
      <div class="pair">
        <NumberField
          label={t('Yaw')}
          value={direction.yaw}
          onChange={(yaw = 0) => editor.moveHotspot({ ...direction, yaw: wrapDegrees(yaw) })}
        />
        <NumberField
          label={t('Pitch')}
          value={direction.pitch}
          onChange={(pitch = 0) => editor.moveHotspot({ ...direction, pitch: clamp(pitch, -90, 90) })}
        />
        <Button
          label={t('Move to the middle of the view')}
          icon={Crosshair}
          onClick={() => editor.moveHotspot(element.getView())}
        />
      </div>
      {playback.value && <TrackKeys editor={editor} hotspot={hotspot} playback={playback.value} />}
    </div>
  );
}

export function HotspotsSection({ editor, scene }: { editor: Editor; scene: Scene }): VNode {
  const { element } = editor.viewer;
  const hotspots = scene.hotspots ?? [];
  const chosen = hotspots[editor.chosen.value ?? -1];
  const add = (): void => {
    editor.changeScene((now) => addHotspot(now, roundedDirection(element.getView())));
    editor.chosen.value = hotspots.length;
  };
  const choose = (hotspot: Hotspot, index: number): void => {
    editor.chosen.value = hotspot === chosen ? undefined : index;
    if (hotspot !== chosen) void element.animateView(placeAt(hotspot, element.t).direction);
  };
  const remove = (): void => {
    editor.changeHotspot(() => undefined);
    editor.chosen.value = undefined;
  };
  return (
    <section class="stack" aria-label={t('Hotspots')}>
      <h2>{t('Hotspots')}</h2>
      {hotspots.length > 0 && (
        <ul class="items">
          {hotspots.map((hotspot, index) => (
            <li key={index}>
              <button
                type="button"
                class="plain item"
                aria-expanded={hotspot === chosen}
                onClick={() => choose(hotspot, index)}
              >
                <span class="unseen">{t('Edit')} </span>
                <bdi>{labelOf(hotspot, editor.tour.value)}</bdi>
              </button>
              {hotspot === chosen && <Button label={t('Remove hotspot')} icon={Trash2} look="quiet" onClick={remove} />}
              {hotspot === chosen && <HotspotFields editor={editor} scene={scene} hotspot={hotspot} />}
            </li>
          ))}
        </ul>
      )}
      <Button label={t('Add a hotspot')} icon={Plus} text="always" onClick={add} />
      <small class="muted">{t('A new one appears in the middle of the view. Drag it to its place.')}</small>
    </section>
  );
}
