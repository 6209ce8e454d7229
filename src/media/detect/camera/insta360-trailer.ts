// Insta360 cameras append records to a JPEG or an MP4. Each record is followed by its format, its id and its length.
import { littleEndian } from '../bytes';
import type { ByteSource } from '../facts';
import { endsInInsta360Mark } from './insta360-mark';

const FOOTER = 72;
const RECORD_FOOTER = 6;
const INDEX_ENTRY = 10;
const INDEX = 0;
export const RECORDS = { metadata: 1, motion: 3, route: 7 };

/** Bounds on the work that a damaged file can cause. The start of the motion record holds some seconds. */
const MOST_RECORDS = 64;
const MOST_RECORD_BYTES = 2 ** 18;

interface Trailer {
  metadata: Uint8Array;
  motion: Uint8Array;
}

type Places = Map<number, { start: number; length: number }>;

function indexed(index: Uint8Array, trailerStart: number): Places {
  const places: Places = new Map();
  for (let at = 0; at + INDEX_ENTRY <= index.length; at += INDEX_ENTRY) {
    const length = littleEndian(index, at + 2, 4);
    if (length) places.set(index[at] ?? 0, { start: trailerStart + littleEndian(index, at + 6, 4), length });
  }
  return places;
}

/** Looks no further than the `wanted` ones. Nothing for a file with no trailer. */
export async function findRecords(file: ByteSource, wanted: number[]): Promise<Places | undefined> {
  const mark = await file.read(Math.max(0, file.size - FOOTER), FOOTER);
  const trailerStart = file.size - littleEndian(mark, 32, 4);
  if (!endsInInsta360Mark(mark) || trailerStart < 0) return undefined;
  const places: Places = new Map();
  let end = file.size - FOOTER - RECORD_FOOTER;
  for (let count = 0; count < MOST_RECORDS && end >= trailerStart; count++) {
    const footer = await file.read(end, RECORD_FOOTER);
    const [id = 0, length] = [footer[1], littleEndian(footer, 2, 4)];
    const start = end - length;
    if (start < trailerStart) break;
    if (id === INDEX && count === 0) {
      return indexed(await file.read(start, Math.min(length, MOST_RECORD_BYTES)), trailerStart);
    }
    places.set(id, { start, length });
    if (wanted.every((each) => places.has(each))) break;
    end = start - RECORD_FOOTER;
  }
  return places;
}

/** Nothing for a file with no trailer. A record that is missing or out of place is empty. */
export async function readTrailer(file: ByteSource): Promise<Trailer | undefined> {
  const places = await findRecords(file, [RECORDS.metadata, RECORDS.motion]);
  async function record(id: number): Promise<Uint8Array> {
    const place = places?.get(id);
    return place ? file.read(place.start, Math.min(place.length, MOST_RECORD_BYTES)) : new Uint8Array();
  }
  return places && { metadata: await record(RECORDS.metadata), motion: await record(RECORDS.motion) };
}
