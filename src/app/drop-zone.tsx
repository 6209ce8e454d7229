import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { t } from '../language/text';
import { type Arrived, readTransfer } from './transfers';

/** Takes files, folders and links that are dropped or pasted anywhere on the page. */
export function DropZone({ onArrive }: { onArrive(arrived: Arrived): void }): VNode | null {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const isField = (event: Event): boolean =>
      (event.composedPath()[0] as Element).matches?.('input:not([type=file]), textarea');
    const take = (event: Event, transfer: DataTransfer | null): void => {
      setOver(false);
      if (!transfer || event.defaultPrevented || (isField(event) && transfer.files.length === 0)) return;
      event.preventDefault();
      void readTransfer(transfer).then((arrived) => arrived && onArrive(arrived));
    };
    const offer = (event: DragEvent): void => {
      if (
        event.defaultPrevented ||
        !event.dataTransfer?.types.some((type) => type === 'Files' || type === 'text/uri-list')
      )
        return;
      event.preventDefault();
      setOver(true);
    };
    // A drop that follows a move to another element is refused, unless its entry was accepted too.
    for (const type of ['dragenter', 'dragover'] as const) addEventListener(type, offer, { signal });
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || setOver(false), { signal });
    addEventListener('drop', (event) => take(event, event.dataTransfer), { signal });
    addEventListener('paste', (event) => take(event, event.clipboardData), { signal });
    return () => listening.abort();
  }, [onArrive]);
  return isOver ? <div class="drop-hint">{t('Drop photos, videos, a tour or a folder')}</div> : null;
}
