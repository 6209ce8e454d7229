import type { FileType } from '../media/detect/facts';
import { HEAD_BYTES, sniff } from '../media/detect/sniff';
import { fileName } from '../tour/paths';
import type { DiskFiles } from './disk-files';
import { fileBytes } from './file-bytes';

/** What a file is, by its first bytes. Throws a `Problem` if it is nothing that Vantage opens. */
export async function typeOf(files: DiskFiles, url: string): Promise<FileType> {
  const bytes = await fileBytes(await files.pathOf(url));
  return sniff(await bytes.read(0, HEAD_BYTES), fileName(url));
}
