import { expose, transfer } from 'comlink';
import type { Size } from '../../../geometry/layout';
import { relayMessages } from '../../../language/relay';
import { t } from '../../../language/text';
import { asProblem, Problem } from '../../../tour/problem';
import type { Facts, FileType } from '../../detect/facts';
import { readPhotoFacts } from '../../detect/photo-facts';
import { refuseOversized, refuseOversizedPhoto } from '../../detect/photo-size';
import { withLooks } from '../../glance';
import { release } from '../../release';
import type { Indexer } from '../jpeg/indexer';
import type { Answer, PhotoFacts, PhotoWorker, Preview, TileOrder } from '../protocol';
import { ArrivingJpeg } from './arriving-jpeg';
import { cutTile } from './cut-tile';
import { heifSheet } from './heif-sheet';
import { jpegSheet } from './jpeg-sheet';
import { heldSheet, type Sheet } from './sheet';
import { wholeSheet } from './whole-sheet';

/** What may be decoded whole unasked, beside the photo on screen: 96 MiB. */
const MOST_PIXELS_AHEAD = 24 * 2 ** 20;

const arriving = new Map<number, ArrivingJpeg>();
const sheets = new Map<number, { overview: ImageBitmap; open(): Promise<Sheet | undefined> }>();

function undecodable(name: string, type: FileType): Problem {
  return ['JPEG', 'PNG', 'WebP', 'GIF', 'HEIC'].includes(type.format)
    ? new Problem(
        name,
        t('This {format} is damaged, or too large for this device.', { format: type.format }),
        t('Export it again, smaller if need be.'),
      )
    : new Problem(
        name,
        t('This browser cannot decode this {format} photo.', { format: type.format }),
        t('Export it as JPEG and open that.'),
      );
}

const browsersSheet = async (file: Blob, { leftEye, size }: Facts, fed?: Indexer): Promise<Sheet | undefined> =>
  (await jpegSheet(file, fed)) ?? wholeSheet(leftEye ?? file, size);

async function hold(number: number, sheet: Sheet, facts: Facts): Promise<PhotoFacts> {
  sheets.set(number, { overview: sheet.overview, open: async () => sheet });
  return { size: sheet.size, facts: await withLooks(facts, sheet.overview, sheet.size) };
}

async function answer<T>(name: string, work: () => T | Promise<T>): Promise<Answer<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    const { reason, cure } = asProblem(error, name);
    return { refusal: { reason, cure } };
  }
}

const checkStart: PhotoWorker['checkStart'] = (head, name) => answer(name, () => refuseOversizedPhoto(head, name));

const decode: PhotoWorker['decode'] = (number, file, name, type, libheifUrl) =>
  answer(name, async () => {
    const fed = arriving.get(number);
    arriving.delete(number);
    // The facts come first: they refuse an oversized photo before it takes any memory.
    const facts = await readPhotoFacts(file, name);
    refuseOversized(facts.size, name);
    const sheet =
      (await browsersSheet(file, facts, fed?.indexer)) ??
      (type.format === 'HEIC' && (await heifSheet(facts.leftEye ?? file, name, facts.size, libheifUrl)));
    if (!sheet) throw undecodable(name, type);
    fed?.complete(sheet);
    return hold(number, sheet, facts);
  });

function feed(number: number, bytes: Uint8Array<ArrayBuffer>): void {
  const jpeg = arriving.get(number) ?? new ArrivingJpeg();
  arriving.set(number, jpeg);
  jpeg.feed(bytes);
  release(bytes);
}

async function early(number: number, name: string): Promise<PhotoFacts | undefined> {
  const top = await arriving.get(number)?.early();
  const facts = top && (await readPhotoFacts(top.head, name));
  // The last byte may have come meanwhile.
  return top && facts && arriving.has(number) ? hold(number, top.sheet, facts) : undefined;
}

async function preview(file: Blob, name: string): Promise<Preview | undefined> {
  const facts = await readPhotoFacts(file, name);
  const isSmall = facts.size && facts.size.width * facts.size.height <= MOST_PIXELS_AHEAD;
  const sheet = await (isSmall ? browsersSheet(file, facts) : jpegSheet(file));
  if (!sheet) return undefined;
  const { size, overview } = sheet;
  return transfer({ size, facts: await withLooks(facts, overview, size), overview }, [overview]);
}

async function restore(number: number, file: Blob, { overview, size, facts }: Preview): Promise<Size> {
  let opened: Promise<Sheet | undefined> | undefined;
  await new Promise<void>((isNeeded) => {
    sheets.set(number, {
      overview,
      open() {
        isNeeded();
        opened ??= browsersSheet(file, facts);
        return opened;
      },
    });
  });
  return (await opened)?.size ?? size;
}

async function cut(order: TileOrder): ReturnType<PhotoWorker['cut']> {
  const held = sheets.get(order.sheet);
  const sheet = held && (order.isStandIn ? heldSheet(held.overview) : await held.open());
  if (!sheet) throw new Error('the photo is not decoded');
  const tile = await cutTile(sheet, order);
  return transfer(tile, [tile.bitmap]);
}

relayMessages();
expose({ checkStart, feed, early, decode, preview, restore, cut } satisfies PhotoWorker);
