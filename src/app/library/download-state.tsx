import { CircleCheck, Wrench } from 'lucide';
import type { VNode } from 'preact';
import { Button, Icon } from '../../kit/button';
import { ActionButton, SelectField } from '../../kit/command-fields';
import { Meter } from '../../kit/meter';
import { currentLocale } from '../../language/numbers';
import { t } from '../../language/text';
import type { Draft, TourRecord } from '../../offline/store/records';
import { attempt } from '../notices';
import { describeBytes } from './amounts';
import { describeDraft, draftActions, qualitySelection, shareDone } from './download-commands';
import { copyState, library } from './shelf';

function Downloading({ tour, draft }: { tour: TourRecord; draft: Draft }): VNode {
  const { title } = tour;
  const { state, failure } = draft;
  const [toggle, cancel] = draftActions(tour, draft);
  return (
    <>
      <Meter label={t('Saving {title}', { title })} share={shareDone(draft)} />
      <div class="muted">{describeDraft(tour, draft)}</div>
      {failure && (
        <div role="alert" class="failure">
          {failure.message}
        </div>
      )}
      <div class="row wrap">
        <ActionButton action={toggle} text="always" look={state === 'saving' ? undefined : 'primary'} />
        <ActionButton action={cancel} text="always" />
      </div>
    </>
  );
}

function Damaged({ tour: { id, title, link } }: { tour: TourRecord }): VNode {
  return (
    <>
      <div role="alert" class="failure">
        {t('Part of it has been lost from this device.')}{' '}
        {link ? t('Repair it while there is a network.') : t('Open its files again, and save them.')}
      </div>
      {link && (
        <Button
          label={t('Repair')}
          icon={Wrench}
          text="always"
          onClick={() => void attempt(title, () => library.update(id))}
        />
      )}
    </>
  );
}

export function QualityField({ tour }: { tour: TourRecord }): VNode | null {
  const selection = qualitySelection(tour);
  return selection ? (
    <div class="quality">
      <SelectField selection={selection} />
    </div>
  ) : null;
}

/** How far a tour is saved, and what can be done about it. `isBrief` leaves out what a button beside it says. */
export function DownloadState({ tour, isBrief }: { tour: TourRecord; isBrief?: boolean }): VNode {
  const { copy, draft } = tour;
  const state = copyState(tour);
  return (
    <div class="download">
      {state === 'available' && copy && (
        <div class="row">
          <Icon icon={CircleCheck} />
          {!isBrief && <span>{t('Available offline')}</span>}
          <span class="muted">
            {isBrief
              ? t('{size}, saved {date}', {
                  size: describeBytes(copy.bytes),
                  date: new Date(copy.savedAt).toLocaleDateString(currentLocale(), { dateStyle: 'medium' }),
                })
              : describeBytes(copy.bytes)}
          </span>
        </div>
      )}
      {state === 'checking' && <div class="muted">{t('Checking…')}</div>}
      {state === 'damaged' && !draft && <Damaged tour={tour} />}
      {draft && <Downloading tour={tour} draft={draft} />}
    </div>
  );
}
