import { mkdtempSync, openAsBlob, realpathSync, rmSync } from 'node:fs';
import { mkdir, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { unzipFiles } from '../offline/zip/unzip';
import { Problem } from '../tour/problem';
import { onExit } from './on-exit';

/** Unpacks a zip into a folder that lasts as long as the command, and gives that folder's real path. */
export async function unpackZip(file: string, name: string): Promise<string> {
  const zip = await openAsBlob(file);
  if (zip.size !== (await stat(file)).size) {
    throw new Problem(name, 'This version of Node cannot read a zip over 4 GB.', 'Unpack it and give the folder.');
  }
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vantage-zip-')));
  onExit(() => rmSync(folder, { recursive: true, force: true }));
  for (const { path, blob } of await unzipFiles(zip, name)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), blob.stream());
  }
  return folder;
}
