import { X } from 'lucide';
import type { VNode } from 'preact';
import { Button } from '../../viewer/ui/kit';
import { hasUpdate, startPwa } from './pwa';

/** Only its button ever reloads the page. Dismissed, the update starts once every tab has closed. */
export function UpdateOffer(): VNode | null {
  if (!hasUpdate.value) return null;
  const dismiss = (): void => {
    hasUpdate.value = false;
  };
  return (
    <div class="panel row" role="status">
      A new version is ready.
      <Button label="Reload" look="primary" onClick={async () => (await startPwa())?.applyUpdate()} />
      <Button label="Later" icon={X} look="quiet" onClick={dismiss} />
    </div>
  );
}
