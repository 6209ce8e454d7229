import type { Version } from './store/records';

/** A weak ETag allows other bytes, so it is none. Another origin shows its ETag only if it says so. */
export function versionOf({ headers }: Response): Version {
  const etag = headers.get('ETag') ?? undefined;
  return { etag: etag?.startsWith('W/') ? undefined : etag, modified: headers.get('Last-Modified') ?? undefined };
}

export const hasVersion = ({ etag, modified }: Version): boolean => Boolean(etag ?? modified);

export const isSameVersion = (a: Version, b: Version): boolean =>
  hasVersion(a) && a.etag === b.etag && a.modified === b.modified;
