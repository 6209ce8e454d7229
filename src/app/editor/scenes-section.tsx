import { ArrowDown, ArrowUp, ImagePlus, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import { Button } from '../../kit/button';
import { t } from '../../language/text';
import { moveScene, removeScene } from '../../tour/edits';
import type { Arrived } from '../transfers';
import type { Editor } from './editor';
import { FilePicker } from './fields';
import { LanguageFields, TranslatedField } from './translation-fields';

export function ScenesSection({ editor, onArrive }: { editor: Editor; onArrive(arrived: Arrived): void }): VNode {
  const { scenes, start } = editor.tour.value;
  const current = editor.scene.value;
  // The first in the list is where a visit starts, once the user has ordered them.
  const move = (id: string, by: 1 | -1) => (): void =>
    editor.changeTour((tour) => ({ ...moveScene(tour, id, by), start: undefined }));
  return (
    <section class="stack" aria-label={t('Tour')}>
      <TranslatedField
        label={t('Tour title')}
        part={editor.tour.value}
        name="title"
        tag={editor.language.value}
        onChange={(change, gesture) => editor.changeTour(change, gesture)}
      />
      {scenes.length > 0 && <LanguageFields editor={editor} />}
      {scenes.length > 0 && (
        <ol class="items" aria-label={t('Order of scenes')}>
          {scenes.map(({ id, title: name = id }, index) => (
            <li key={id}>
              <button
                type="button"
                class="plain item"
                aria-current={id === current?.id}
                onClick={() => editor.goTo(id)}
              >
                <bdi>{name}</bdi> {id === (start ?? scenes[0]?.id) && <small class="muted">{t('start')}</small>}
              </button>
              {id === current?.id && (
                <>
                  <Button
                    label={t('Move up')}
                    icon={ArrowUp}
                    look="quiet"
                    disabled={index === 0}
                    onClick={move(id, -1)}
                  />
                  <Button
                    label={t('Move down')}
                    icon={ArrowDown}
                    look="quiet"
                    disabled={index === scenes.length - 1}
                    onClick={move(id, 1)}
                  />
                  <Button
                    label={t('Remove scene')}
                    icon={Trash2}
                    look="quiet"
                    onClick={() => editor.changeTour((tour) => removeScene(tour, id))}
                  />
                </>
              )}
            </li>
          ))}
        </ol>
      )}
      <FilePicker
        label={t('Add photos or videos')}
        icon={ImagePlus}
        look={scenes.length > 0 ? undefined : 'primary'}
        onPick={(files) => onArrive({ files })}
      />
      {scenes.length === 0 && (
        <p class="muted">
          {t('Or drop them here. A tour, or a zip that was exported before, opens to be edited further.')}
        </p>
      )}
    </section>
  );
}
