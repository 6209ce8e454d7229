import { LibraryBig } from 'lucide';
import { createPortal, type VNode } from 'preact';
import { useCallback, useEffect } from 'preact/hooks';
import type { VantageViewer } from '../viewer/element';
import { Button } from '../viewer/ui/kit';
import { DropZone } from './drop-zone';
import { OpenButton } from './open-button';
import type { Router } from './router';
import type { Arrived } from './transfers';

const SITE_TITLE = document.title;

/** All that the app adds round `<vantage-viewer>`. */
export function App({ element, router }: { element: VantageViewer; router: Router }): VNode {
  const { viewer } = element;
  const open = useCallback(
    (arrived: Arrived) => ('url' in arrived ? router.openUrl(arrived.url) : router.openFiles(arrived.files)),
    [router],
  );
  const titles = [viewer?.scene.value?.title, viewer?.visit.open.value?.tour.title, SITE_TITLE];
  const title = [...new Set(titles.filter(Boolean))].slice(0, 2).join(' · ');
  useEffect(() => {
    document.title = title;
  }, [title]);

  const viewerButtons = (
    <>
      <div slot="start" class="row">
        <h1 class="unseen">{title}</h1>
        <Button label="Library" icon={LibraryBig} onClick={() => router.openPage('library')} />
      </div>
      <div slot="end" class="row">
        <OpenButton onArrive={open} />
      </div>
    </>
  );
  return (
    <>
      {router.page.value === 'viewer' && createPortal(viewerButtons, element)}
      <DropZone onArrive={open} />
    </>
  );
}
