import { LogOut, Share2 } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { AppViewer } from '../../element/for-app';
import { action } from '../../input/commands';
import { Button } from '../../kit/button';
import { lazy } from '../../kit/lazy';
import { t } from '../../language/text';
import { type Section, words } from '../../xr/panels/sheet';
import { overPage } from '../over-page';
import type { Shared } from './share-dialog';

const ShareDialog = lazy(
  () => t('Share'),
  async () => (await import('./share-dialog')).ShareDialog,
);

/** Nobody can scan a code inside a headset, and the clipboard and the share sheet belong to the browser's window. */
const inHeadset = (leaveAndShare: () => void): Section => ({
  kind: 'section',
  label: t('Share'),
  icon: Share2,
  rows: () => [
    [words(t('A link or a picture of this view is shared from the browser.'))],
    [action(t('Leave VR and share'), LogOut, leaveAndShare)],
  ],
});

export interface ShareProps {
  viewer: Shared & Pick<AppViewer, 'offerInHeadset' | 'report'>;
  title: string;
}

/** `Share`, in the page's menu and in a headset's. */
export function ShareButton({ viewer, title }: ShareProps): VNode | null {
  const [isSharing, setSharing] = useState(false);
  useEffect(() => {
    const leaving = new AbortController();
    const leaveAndShare = (): void => {
      viewer.element.exitVR();
      setSharing(true);
    };
    viewer.offerInHeadset(() => viewer.visit.scene.value && inHeadset(leaveAndShare), leaving.signal);
    return () => leaving.abort();
  }, [viewer]);
  if (!viewer.visit.scene.value) return null;
  return (
    <>
      <Button label={t('Share')} icon={Share2} text="always" onClick={() => setSharing(true)} />
      {isSharing &&
        overPage(
          <ShareDialog viewer={viewer} title={title} report={viewer.report} onClose={() => setSharing(false)} />,
        )}
    </>
  );
}
