import { createPortal, type VNode } from 'preact';

/** For a dialog whose button is in a menu, which hides all that it holds as it closes. */
export const overPage = (dialog: VNode): VNode => createPortal(dialog, document.getElementById('app') as HTMLElement);
