import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');
export const APP = join(ROOT, 'dist/app');

/** Other people's real files, kept outside the project. Tests that read them are skipped where they are absent. */
export const REAL_MEDIA = resolve(process.env.VANTAGE_MEDIA ?? join(ROOT, '.cache/real'));
export const hasRealMedia = existsSync(REAL_MEDIA);

/** Where `made` keeps its files. */
export const MADE = join(ROOT, '.cache/made');

/** A folder that is removed after the file's tests. Call it outside `test`. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'vantage-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * The path of a file that `make(path)` writes, with any others beside it. It is made once for each `name`, `recipe`
 * and `make`, so `recipe` must hold every value that `make` closes over.
 */
export function made(name, recipe, make) {
  const key = createHash('sha256')
    .update(JSON.stringify([name, recipe, String(make)]))
    .digest('hex')
    .slice(0, 16);
  const folder = join(MADE, key);
  if (!existsSync(folder)) {
    mkdirSync(MADE, { recursive: true });
    const draft = mkdtempSync(`${folder}-`);
    make(join(draft, name));
    // Another test process may have made the same file meanwhile.
    if (existsSync(folder)) rmSync(draft, { recursive: true });
    else renameSync(draft, folder);
  }
  return join(folder, name);
}

/** The path of a file that holds these bytes. */
export const stored = (name, bytes) =>
  made(name, createHash('sha256').update(bytes).digest('hex'), (path) => writeFileSync(path, bytes));

/** The path of the first of these programs that is installed. */
export const onPath = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

export const ffmpeg = (...args) => execFileSync('ffmpeg', ['-v', 'error', '-nostdin', '-y', ...args.map(String)]);
export const exiftool = (...args) => execFileSync('exiftool', ['-q', '-overwrite_original', ...args.map(String)]);
