import { signal } from '@preact/signals';
import type { Registration } from './registration';

/** Whether a newer app is stored, and waits for the user's word. */
export const hasUpdate = signal(false);

/** Shows the browser's own install dialog. Present only while the browser offers it. */
export const install = signal<(() => void) | undefined>(undefined);

addEventListener('beforeinstallprompt', (event) => {
  install.value = () => {
    install.value = undefined;
    void (event as Event & { prompt(): Promise<unknown> }).prompt();
  };
});

let started: Promise<Registration | undefined> | undefined;

/** Starts to store the app. Call it once the first picture is up, so that the two do not share the network. */
export function startPwa(): Promise<Registration | undefined> {
  if (!('serviceWorker' in navigator) || import.meta.env.DEV) return Promise.resolve(undefined);
  const offerUpdate = (): void => {
    hasUpdate.value = true;
  };
  started ??= import('./registration').then(
    ({ Registration }) => new Registration(offerUpdate),
    () => {
      started = undefined;
      return undefined;
    },
  );
  return started;
}
