import { Ellipsis, FileArchive, Image, Pencil, RefreshCw, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { withCorrections } from '../../element/for-app';
import { Button, Icon } from '../../kit/button';
import { Popover } from '../../kit/popover';
import { t } from '../../language/text';
import { savedPath } from '../../media/saved-address';
import { savedUrl } from '../../offline/saved-folder';
import { readCover } from '../../offline/store/read';
import type { TourRecord } from '../../offline/store/records';
import type { Tour } from '../../tour/tour';
import { attempt } from '../notices';
import type { Router } from '../router';
import { saveAs } from '../save-as';
import { DownloadState, QualityField } from './download-state';
import { copyState, library } from './shelf';

function Cover({ id }: { id: string }): VNode {
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    const made = readCover(id).then((cover) => cover && URL.createObjectURL(cover));
    void made.then(setAddress);
    return () => void made.then((url) => url && URL.revokeObjectURL(url));
  }, [id]);
  return address ? <img src={address} alt="" /> : <Icon icon={Image} />;
}

function Renaming({ tour: { id, title }, onDone }: { tour: TourRecord; onDone(): void }): VNode {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => field.current?.select(), []);
  const submit = (event: Event): void => {
    event.preventDefault();
    void attempt(title, () => library.rename(id, field.current?.value.trim() || title));
    onDone();
  };
  return (
    <form class="field" onSubmit={submit}>
      <span class="row">
        <input
          ref={field}
          aria-label={t('Title')}
          dir="auto"
          defaultValue={title}
          onKeyDown={({ key }) => key === 'Escape' && onDone()}
        />
        <Button label={t('Save')} type="submit" look="primary" />
      </span>
    </form>
  );
}

function Deleting({ tour: { id, title }, onDone }: { tour: TourRecord; onDone(): void }): VNode {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => box.current?.querySelector('button')?.focus(), []);
  return (
    <div ref={box} class="row wrap">
      <Button label={t('Keep')} onClick={onDone} />
      <Button
        label={t('Delete from this device')}
        look="primary"
        onClick={() => void attempt(title, () => library.remove(id))}
      />
    </div>
  );
}

export function TourCard({ tour, router }: { tour: TourRecord; router: Router }): VNode {
  const { id, title, link, draft } = tour;
  const [step, setStep] = useState<'rename' | 'delete'>();
  const state = copyState(tour);
  const address = state === 'available' || state === 'checking' ? savedPath(id) : link;
  const correct = (saved: Tour): Tour => withCorrections({ tour: saved, base: savedUrl(id), warnings: [] }).tour;
  const exportZip = async (): Promise<void> =>
    saveAs((await import('../../offline/export-tour')).exportTour(tour, correct), title);
  const done = (): void => setStep(undefined);
  return (
    <li class="panel tour-card">
      <button type="button" class="plain opener" disabled={!address} onClick={() => address && router.openUrl(address)}>
        <span class="cover">
          <Cover id={id} />
        </span>
        <strong dir="auto">{title}</strong>
      </button>
      <Popover label={t('Options for {title}', { title })} icon={Ellipsis} look="quiet">
        {(close) => (
          <div class="menu" onClickCapture={close}>
            <Button label={t('Rename')} icon={Pencil} text="always" onClick={() => setStep('rename')} />
            {link && !draft && (
              <Button
                label={t('Update')}
                icon={RefreshCw}
                text="always"
                onClick={() => void attempt(title, () => library.update(id))}
              />
            )}
            {state === 'available' && (
              <Button
                label={t('Export as zip')}
                icon={FileArchive}
                text="always"
                onClick={() => void attempt(title, exportZip)}
              />
            )}
            <Button label={t('Delete')} icon={Trash2} text="always" onClick={() => setStep('delete')} />
          </div>
        )}
      </Popover>
      <div class="stack">
        {step === 'rename' && <Renaming tour={tour} onDone={done} />}
        {step === 'delete' && <Deleting tour={tour} onDone={done} />}
        <DownloadState tour={tour} />
        <QualityField tour={tour} />
      </div>
    </li>
  );
}
