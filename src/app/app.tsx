import { LibraryBig, PencilRuler } from 'lucide';
import { createPortal, type VNode } from 'preact';
import { useCallback, useEffect, useRef } from 'preact/hooks';
import type { AppViewer, VantageViewer } from '../element/for-app';
import { Button } from '../kit/button';
import { lazy } from '../kit/lazy';
import { t } from '../language/text';
import { DropZone } from './drop-zone';
import { Notices } from './notices';
import { OpenButton } from './open-button';
import type { Router } from './router';
import type { Arrived } from './transfers';

const SITE_TITLE = document.title;

const SaveButton = lazy(
  () => t('Save offline'),
  async () => (await import('./library/save-button')).SaveButton,
);
const FeedKeeper = lazy(
  () => t('The library'),
  async () => (await import('./library/feed-keeper')).FeedKeeper,
);
const LibraryPage = lazy(
  () => t('The library'),
  async () => (await import('./library/library-page')).LibraryPage,
);
const EditorPage = lazy(
  () => t('The editor'),
  async () => (await import('./editor/editor-page')).EditorPage,
);
const CheckPage = lazy(
  () => t('Device check'),
  async () => (await import('./check/check-page')).CheckPage,
);
const PassingOn = lazy(
  () => t('Share'),
  async () => (await import('./passing-on')).PassingOn,
);

/** All that the app adds round `<vantage-viewer>`. */
export function App({
  element,
  viewer,
  router,
}: {
  element: VantageViewer;
  viewer?: AppViewer;
  router: Router;
}): VNode {
  const page = router.page.value;
  const open = useCallback((arrived: Arrived) => router.open(arrived), [router]);
  const pageTitle = { viewer: undefined, library: t('Library'), edit: t('Editor') }[page];
  const catalogue = viewer?.visit.catalogue.value?.catalogue.value;
  const titles = [
    pageTitle,
    viewer?.visit.scene.value?.title,
    (catalogue ?? viewer?.visit.open.value?.tour)?.title,
    SITE_TITLE,
  ];
  const title = [...new Set(titles.filter(Boolean))].slice(0, 2).join(' · ');
  useEffect(() => {
    document.title = title;
  }, [title]);
  // The library's code waits for the first scene to be sharp.
  const canSave = useRef(false);
  canSave.current ||= viewer?.visit.scene.value !== undefined && viewer.visit.state.value !== 'loading';
  const isKiosk = page === 'viewer' && viewer?.visit.isKiosk.value;
  const edit = (): void => router.edit(viewer?.correctedTour());

  const viewerButtons = (
    <>
      <div slot="start" class={isKiosk ? 'unseen' : 'row'}>
        <h1 class="unseen">{title}</h1>
        {!isKiosk && <Button label={t('Library')} icon={LibraryBig} onClick={() => router.openPage('library')} />}
      </div>
      <div slot="end" class="row">
        {canSave.current && viewer?.visit.scene.value && (
          <SaveButton report={viewer.report} viewer={viewer} router={router} />
        )}
        {!isKiosk && <OpenButton onArrive={open} />}
      </div>
      {!isKiosk && (
        <div slot="menu" class="menu">
          <Button label={t('Edit this tour')} icon={PencilRuler} text="always" onClick={edit} />
          {canSave.current && viewer && <PassingOn report={() => {}} viewer={viewer} title={title} />}
        </div>
      )}
    </>
  );
  return (
    <>
      {page === 'viewer' && createPortal(viewerButtons, element)}
      {page === 'viewer' && viewer && (canSave.current || catalogue) && (
        <FeedKeeper report={viewer.report} viewer={viewer} router={router} />
      )}
      {page === 'viewer' && router.isChecking.value && (
        <CheckPage report={viewer?.report} viewer={viewer} router={router} />
      )}
      {page === 'library' && <LibraryPage router={router} siteTitle={SITE_TITLE} />}
      {page === 'edit' && viewer ? (
        <EditorPage report={viewer.report} viewer={viewer} router={router} />
      ) : (
        !isKiosk && <DropZone onArrive={open} />
      )}
      <Notices mayOfferUpdate={!isKiosk} />
    </>
  );
}
