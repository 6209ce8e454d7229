import type { VNode } from 'preact';
import { InstallButton } from './pwa/install-button';
import { ShareButton, type ShareProps } from './share/share-button';

/** The menu's ways to take a view or the app elsewhere. They wait for the first picture, and come in one file. */
export const PassingOn = (share: ShareProps): VNode => (
  <>
    <ShareButton {...share} />
    <InstallButton />
  </>
);
