import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Problem } from '../../tour/problem';
import { isInside } from '../disk-files';
import { onExit } from '../on-exit';
import { emptyRecord, type PackRecord, RECORD_FILE, readRecord } from './record';

export const MEDIA_FOLDER = 'media';

/** The folder that a site is packed into. Until `publish`, only its hidden `work` folder changes. */
export interface SiteFolder {
  readonly path: string;
  /** What the last run wrote. */
  readonly record: PackRecord;
  /** Media that is finished but not yet part of the site. It outlasts an interrupted run. */
  readonly staged: string;
  /** Files in the making. */
  readonly drafts: string;
}

const workFolder = (site: string): string => join(site, '.vantage-work');
const remove = (path: string): void => fs.rmSync(path, { recursive: true, force: true, maxRetries: 3 });

/** Takes a folder that is new, empty or packed before, for this run alone. `source` is the folder being packed. */
export async function claimFolder(out: string, source: string): Promise<SiteFolder> {
  const path = resolve(out);
  const refuse = (reason: string): never => {
    throw new Problem(out, reason, 'Give --out a new or empty folder.');
  };
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isDirectory()) refuse('It is a file.');
  const names = stats ? fs.readdirSync(path).filter((name) => name !== '.DS_Store') : [];
  if (names.length > 0 && !names.includes(RECORD_FILE)) refuse('It holds files that vantage pack did not write.');
  if (stats && isInside(fs.realpathSync(path), source)) refuse('It holds the files that are being packed.');

  const work = workFolder(path);
  const record = names.length > 0 ? await readRecord(path) : emptyRecord();
  const site = { path, record, staged: join(work, 'staged'), drafts: join(work, 'drafts') };
  fs.mkdirSync(path, { recursive: true });
  if (names.length === 0) fs.writeFileSync(join(path, RECORD_FILE), JSON.stringify(record));
  fs.mkdirSync(site.staged, { recursive: true });
  lock(join(work, 'lock'), out);
  remove(site.drafts);
  fs.mkdirSync(site.drafts);
  return site;
}

function lock(path: string, out: string): void {
  const holder = fs.existsSync(path) ? Number(fs.readFileSync(path, 'utf8')) : 0;
  if (holder > 0 && holder !== process.pid && isRunning(holder)) {
    throw new Problem(out, `Process ${holder} is packing into it.`, `Wait for it, or delete ${path} if it is not.`);
  }
  remove(path);
  fs.writeFileSync(path, String(process.pid), { flag: 'wx' });
  onExit(() => remove(path));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** After a run that packed nothing: a folder that never held a site is left empty. */
export function abandon(site: SiteFolder): void {
  remove(workFolder(site.path));
  if (site.record.files.length === 0) remove(join(site.path, RECORD_FILE));
}

/**
 * Makes the site `files`, in their order, and the media in `record`. What is new comes before what names it, and what
 * is old goes last, so the site is whole at every moment.
 */
export function publish(site: SiteFolder, files: Map<string, Uint8Array>, made: Omit<PackRecord, 'files'>): void {
  const { record: old } = site;
  const record: PackRecord = { ...made, files: [...files.keys()] };
  const write = (path: string, bytes: Uint8Array): void => replaceFile(join(site.path, path), bytes, site.drafts);
  const writeRecord = (value: PackRecord): void => write(RECORD_FILE, Buffer.from(JSON.stringify(value)));
  const mediaPath = (name: string): string => join(site.path, MEDIA_FOLDER, name);

  const both = { files: [...new Set([...old.files, ...record.files])], media: { ...old.media, ...record.media } };
  writeRecord({ ...record, ...both });
  fs.mkdirSync(mediaPath(''), { recursive: true });
  for (const name of fs.readdirSync(site.staged).filter((each) => each in record.media)) {
    remove(mediaPath(name));
    fs.renameSync(join(site.staged, name), mediaPath(name));
  }
  for (const [path, bytes] of files) write(path, bytes);
  for (const path of old.files) if (!files.has(path)) fs.rmSync(join(site.path, path), { force: true });
  for (const name of Object.keys(old.media)) if (!(name in record.media)) remove(mediaPath(name));
  writeRecord(record);
  remove(workFolder(site.path));
}

/** Leaves a file that is already right untouched, so that tools which upload by date pass over it. */
function replaceFile(path: string, bytes: Uint8Array, drafts: string): void {
  if (fs.existsSync(path) && fs.readFileSync(path).equals(bytes)) return;
  const draft = join(drafts, basename(path));
  fs.writeFileSync(draft, bytes);
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.renameSync(draft, path);
}
