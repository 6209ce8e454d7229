import { MonitorDown, Share, SquarePlus } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button, Icon } from '../../kit/button';
import { Dialog } from '../../kit/dialog';
import { t } from '../../language/text';
import { overPage } from '../over-page';
import { install } from './pwa';

/** Only Apple's browsers have `standalone`, and they let no page ask to be installed. A Mac has no touch screen. */
const installsByHand = (): boolean =>
  (navigator as { standalone?: boolean }).standalone === false && navigator.maxTouchPoints > 0;

function Steps({ onClose }: { onClose(): void }): VNode {
  return (
    <Dialog title={t('Install')} onClose={onClose}>
      <ol class="stack steps">
        <li class="row">
          <Icon icon={Share} />
          {t('Tap Share, in the browser’s bar or its menu.')}
        </li>
        <li class="row">
          <Icon icon={SquarePlus} />
          {t('Choose Add to Home Screen.')}
        </li>
      </ol>
      <div class="muted">{t('The installed app has storage of its own, so save your tours there.')}</div>
    </Dialog>
  );
}

/** The browser's own dialog where it offers one, and the steps to take on an iPhone or iPad. */
export function InstallButton(): VNode | null {
  const [isExplaining, setExplaining] = useState(false);
  if (!install.value && !installsByHand()) return null;
  return (
    <>
      <Button
        label={t('Install')}
        icon={MonitorDown}
        text="always"
        onClick={install.value ?? (() => setExplaining(true))}
      />
      {isExplaining && overPage(<Steps onClose={() => setExplaining(false)} />)}
    </>
  );
}
