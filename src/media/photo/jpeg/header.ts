import type { Size } from '../../../geometry/layout';
import { after, bigEndian } from '../../detect/bytes';
import { readExif } from '../../detect/photo/exif';

export const MARKER = { frame: 0xc0, huffman: 0xc4, start: 0xd8, end: 0xd9, scan: 0xda, quantisers: 0xdb } as const;
const [EXTENDED_FRAME, RESTART_INTERVAL, JFIF, EXIF, PROFILE, ADOBE] = [0xc1, 0xdd, 0xe0, 0xe1, 0xe2, 0xee];

export interface Segment {
  marker: number;
  content: Uint8Array;
}

/** One of Y, Cb and Cr. */
interface Component {
  id: number;
  /** How many blocks of 8 × 8 it has across and down each unit. */
  across: number;
  down: number;
  /** Each table is 16 counts, of the codes of each length, and then their symbols. */
  dcTable: Uint8Array;
  acTable: Uint8Array;
  acTableId: number;
  /** How much one step of a block's DC term changes its mean. */
  dcStep: number;
}

/** An upright grey or YCbCr JPEG whose blocks come once each, in rows of units from the top. */
export interface Header extends Size {
  frame: Segment;
  components: Component[];
  /** In pixels. */
  unit: Size;
  /** In units. */
  columns: number;
  rows: number;
  restartInterval: number;
  /** What any part of the picture needs in order to decode as the whole would. */
  shared: Segment[];
  profile: Uint8Array[];
}

/** The segments up to the first scan's, and where its data start. Nothing, until all of them are there. */
export function leadingSegments(bytes: Uint8Array): { segments: Segment[]; end: number } | undefined {
  const segments: Segment[] = [];
  for (let at = bytes.indexOf(0xff, 2); at >= 0; at = bytes.indexOf(0xff, at)) {
    while (bytes[at + 1] === 0xff) at++;
    const marker = bytes[at + 1] ?? 0;
    const end = at + 2 + Math.max(2, bigEndian(bytes, at + 2, 2));
    if (end > bytes.length) break;
    segments.push({ marker, content: bytes.subarray(at + 4, end) });
    if (marker === MARKER.scan) return { segments, end };
    at = end;
  }
  return undefined;
}

/** By id. A segment may hold several tables, each after a byte that says which it is. */
function tablesIn(contents: Uint8Array[], lengthOf: (table: Uint8Array) => number): Map<number, Uint8Array> {
  const tables = new Map<number, Uint8Array>();
  for (let rest of contents) {
    for (; rest.length > 0; rest = rest.subarray(lengthOf(rest))) {
      tables.set(rest[0] ?? 0, rest.subarray(1, lengthOf(rest)));
    }
  }
  return tables;
}

function readComponents(frame: Uint8Array, scan: Uint8Array, all: (marker: number) => Uint8Array[]): Component[] {
  const codes = tablesIn(all(MARKER.huffman), (table) => table.subarray(1, 17).reduce((sum, count) => sum + count, 17));
  const steps = tablesIn(all(MARKER.quantisers), ([id = 0]) => (id > 15 ? 129 : 65));
  const isGrey = frame[5] === 1;
  return Array.from({ length: scan[0] ?? 0 }).flatMap((_, index) => {
    const [id = 0, sampling = 0, stepsId = 0] = frame.subarray(6 + 3 * index);
    const [scannedId, tableIds = 0] = scan.subarray(1 + 2 * index);
    const [across, down] = isGrey ? [1, 1] : [sampling >> 4, sampling & 15];
    const acTableId = tableIds & 15;
    const [dcTable, acTable] = [codes.get(tableIds >> 4), codes.get(16 + acTableId)];
    const firstStep = steps.get(stepsId)?.[0] ?? steps.get(16 + stepsId)?.[1];
    const isUsual = id === scannedId && [across, down].every((count) => count >= 1 && count <= 4);
    return isUsual && dcTable && acTable && firstStep
      ? { id, across, down, dcTable, acTable, acTableId, dcStep: firstStep / 8 }
      : [];
  });
}

export const isTurned = (segments: Segment[]): boolean =>
  segments.some(({ marker, content }) => {
    const exif = marker === EXIF && after('Exif\0', content);
    return exif && readExif(exif.subarray(1)).orientation > 1;
  });

/** Nothing, for a JPEG of another kind: progressive, arithmetic, turned, RGB or CMYK. */
export function readHeader(segments: Segment[]): Header | undefined {
  const all = (marker: number): Uint8Array[] =>
    segments.filter((segment) => segment.marker === marker).map(({ content }) => content.slice());
  const [[frame], [scan]] = [[...all(MARKER.frame), ...all(EXTENDED_FRAME)], all(MARKER.scan)];
  if (frame?.[0] !== 8 || !scan || isTurned(segments)) return undefined;
  const components = readComponents(frame, scan, all);
  const isRgb = all(ADOBE).some((adobe) => adobe[11] === 0) || components[0]?.id === 'R'.charCodeAt(0);
  if (components.length !== frame[5] || !(components.length === 1 || (components.length === 3 && !isRgb))) {
    return undefined;
  }
  const [height, width] = [bigEndian(frame, 1, 2), bigEndian(frame, 3, 2)];
  const unit = {
    width: 8 * Math.max(...components.map(({ across }) => across)),
    height: 8 * Math.max(...components.map(({ down }) => down)),
  };
  const profileParts = all(PROFILE).filter((content) => after('ICC_PROFILE\0', content));
  return {
    width,
    height,
    frame: { marker: all(EXTENDED_FRAME).length > 0 ? EXTENDED_FRAME : MARKER.frame, content: frame },
    components,
    unit,
    columns: Math.ceil(width / unit.width),
    rows: Math.ceil(height / unit.height),
    restartInterval: bigEndian(all(RESTART_INTERVAL).at(-1) ?? new Uint8Array(), 0, 2),
    shared: [
      ...[JFIF, MARKER.quantisers, MARKER.huffman].flatMap((marker) =>
        all(marker).map((content) => ({ marker, content })),
      ),
      ...profileParts.map((content) => ({ marker: PROFILE, content })),
    ],
    profile: profileParts.map((part) => part.subarray(14)),
  };
}

/** The component of each block in a unit, in their order. */
export const blocksOfUnit = ({ components }: Header): number[] =>
  components.flatMap(({ across, down }, index) => Array<number>(across * down).fill(index));
