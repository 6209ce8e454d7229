import type { LocalFile } from '../../media/local-files';
import { SHARED_PARAMETER } from '../../offline/messages';

interface LaunchQueue {
  setConsumer(consumer: (launch: { files: FileSystemFileHandle[] }) => void): void;
}

/** Hands over what the system opened the installed app with, or what another app shared to it: files or a link. */
export function receiveLaunches(open: (what: LocalFile[] | string) => void): void {
  const { launchQueue } = window as { launchQueue?: LaunchQueue };
  launchQueue?.setConsumer(async (launch) => {
    const files = await Promise.all(launch.files.map((handle) => handle.getFile()));
    if (files.length > 0) open(files.map((blob) => ({ path: blob.name, blob })));
  });
  if (new URLSearchParams(location.search).has(SHARED_PARAMETER)) {
    void import('../../offline/inbox').then(async ({ emptyInbox }) => {
      const shared = await emptyInbox();
      if (shared) open(shared);
    });
  }
}
