import { realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type DiskFiles, diskFiles } from './disk-files';

/** The built app. The command is built into dist/cli and written in src/cli, and this finds it from both. */
export const appFiles = (): DiskFiles => diskFiles(realpathSync(fileURLToPath(import.meta.resolve('../../dist/app'))));

export function readAppFile(path: string): Promise<Uint8Array> {
  const files = appFiles();
  return files.read(files.urlOf(path));
}
