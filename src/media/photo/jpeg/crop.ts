import { clamp } from '../../../geometry/angles';
import type { Rect } from '../../../geometry/patch';
import type { BlockIndex } from './block-index';
import { type Header, MARKER, type Segment } from './header';
import { bitsAt } from './scan-data';

type Bytes = Uint8Array<ArrayBuffer>;

/** A crop takes steps that the file's own DC tables may have no code for. In this one, a size's code is its 4 bits. */
const DC_SIZES = Array.from({ length: 13 }, (_, size) => size);
const DC_TABLE = Uint8Array.of(0, 0, 0, 0, DC_SIZES.length, ...Array<number>(12).fill(0), ...DC_SIZES);

const twoBytes = (value: number): number[] => [value >> 8, value & 255];

/** The start of a JPEG like this one, but of another size. In one piece: Firefox refuses a blob with tiny first parts. */
function headOf({ shared, frame, components }: Header, { width, height }: Rect): Bytes {
  const resized = frame.content.slice();
  resized.set([...twoBytes(height), ...twoBytes(width)], 1);
  const tables = components.flatMap(({ id, acTableId }) => [id, acTableId]);
  const segments: Segment[] = [
    ...shared,
    { marker: MARKER.huffman, content: DC_TABLE },
    { marker: frame.marker, content: resized },
    { marker: MARKER.scan, content: Uint8Array.of(components.length, ...tables, 0, 63, 0) },
  ];
  const pieces = segments.flatMap(({ marker, content }) => [[0xff, marker, ...twoBytes(content.length + 2)], content]);
  const head = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 2));
  head.set([0xff, MARKER.start]);
  let at = 2;
  for (const piece of pieces) {
    head.set(piece, at);
    at += piece.length;
  }
  return head;
}

/** The blocks of `units`, as a scan of their own. Their detail is copied bit for bit. */
function scanOf({ header, scan, unitBlocks, starts, lengths, dcs }: BlockIndex, units: Rect): Bytes {
  const perRow = units.width * unitBlocks.length;
  const firstOf = (row: number): number => ((units.y + row) * header.columns + units.x) * unitBlocks.length;
  let mostBits = 8;
  for (let row = 0; row < units.height; row++) {
    const last = firstOf(row) + perRow - 1;
    mostBits += (starts[last] as number) + (lengths[last] as number) - (starts[firstOf(row)] as number) + 16 * perRow;
  }
  // Stuffing may double every byte.
  const written = new Uint8Array(2 * Math.ceil(mostBits / 8));
  let [length, held, heldBits] = [0, 0, 0];
  const put = (bits: number, count: number): void => {
    held = (held << count) | bits;
    for (heldBits += count; heldBits >= 8; heldBits -= 8) {
      const byte = (held >>> (heldBits - 8)) & 255;
      written[length] = byte;
      length += byte === 0xff ? 2 : 1;
    }
  };

  const data = new DataView(scan.bytes.buffer);
  const lastDcs = new Int32Array(3);
  for (let row = 0; row < units.height; row++) {
    for (let inRow = 0, block = firstOf(row); inRow < perRow; inRow++, block++) {
      const component = unitBlocks[inRow % unitBlocks.length] as number;
      const step = (dcs[block] as number) - (lastDcs[component] as number);
      lastDcs[component] = dcs[block] as number;
      const size = 32 - Math.clz32(Math.abs(step));
      put((size << size) | (step < 0 ? step + (1 << size) - 1 : step), 4 + size);
      const end = (starts[block] as number) + (lengths[block] as number);
      for (let at = starts[block] as number; at < end; at += 16) {
        const count = Math.min(16, end - at);
        put(bitsAt(data, at) >>> (16 - count), count);
      }
    }
  }
  put(0x7f, 7);
  return written.subarray(0, length);
}

/**
 * A small JPEG whose pixels in `wanted` are exactly the whole picture's, and the `area` that it covers. That is a little
 * more: whole units, and the neighbours that a decoder blends colours with. `scan` is the large one of its `parts`.
 */
export function cropJpeg(index: BlockIndex, wanted: Rect): { parts: Bytes[]; scan: Bytes; area: Rect } {
  const { header } = index;
  const { unit, columns, rows } = header;
  const span = (start: number, length: number, side: number, count: number): [first: number, count: number] => {
    const first = clamp(Math.floor((start - 1) / side), 0, count - 1);
    return [first, clamp(Math.ceil((start + length + 1) / side), first + 1, count) - first];
  };
  const [column, across] = span(wanted.x, wanted.width, unit.width, columns);
  const [row, down] = span(wanted.y, wanted.height, unit.height, rows);
  const [x, y] = [column * unit.width, row * unit.height];
  const area = {
    x,
    y,
    width: Math.min(across * unit.width, header.width - x),
    height: Math.min(down * unit.height, header.height - y),
  };
  const scan = scanOf(index, { x: column, y: row, width: across, height: down });
  return {
    parts: [headOf(header, area), scan, Uint8Array.of(0xff, MARKER.end)],
    scan,
    area,
  };
}
