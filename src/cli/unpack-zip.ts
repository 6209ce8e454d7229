import { mkdtempSync, openAsBlob, realpathSync, rmSync } from 'node:fs';
import { mkdir, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { unzipFiles } from '../offline/zip/unzip';
import { Problem } from '../tour/problem';
import { onExit } from './on-exit';

/** Unpacks a zip into a folder that lasts as long as the command, and gives its real path, or that of the one folder in it. */
export async function unpackZip(file: string, name: string): Promise<string> {
  const zip = await openAsBlob(file);
  if (zip.size !== (await stat(file)).size) {
    throw new Problem(name, 'This version of Node cannot read a zip over 4 GB.', 'Unpack it and give the folder.');
  }
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vantage-zip-')));
  onExit(() => rmSync(folder, { recursive: true, force: true }));
  const files = await unzipFiles(zip, name);
  for (const { path, blob } of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), blob.stream());
  }
  const [top = ''] = /^[^/]+\//.exec(files[0]?.path ?? '') ?? [];
  return files.every(({ path }) => path.startsWith(top)) ? resolve(folder, top) : folder;
}
