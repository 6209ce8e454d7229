// AVIF and HEIC. A `meta` box lists items (pictures, tiles, EXIF, XMP) and says where in the file each one lies.
import type { Size } from '../../../geometry/layout';
import { boxAt, boxesIn, boxSpans } from '../boxes';
import { ascii, bigEndian } from '../bytes';
import type { PhotoParts } from './parts';

const VERSION_AND_FLAGS = 4;

/** The largest picture is the main one: the others are its tiles, thumbnails and maps. */
function uprightSize(meta: Uint8Array | undefined): Size | undefined {
  const properties = boxesIn(boxAt(meta, 'iprp', 'ipco'));
  const [size] = properties
    .filter(({ type }) => type === 'ispe')
    .map(({ content }) => ({ width: bigEndian(content, 4, 4), height: bigEndian(content, 8, 4) }))
    .sort((a, b) => b.width * b.height - a.width * a.height);
  const isSideways = properties.some(({ type, content }) => type === 'irot' && bigEndian(content, 0, 1) % 2 === 1);
  return size && isSideways ? { width: size.height, height: size.width } : size;
}

/** The id of the first item whose type and names match. */
function findItem(meta: Uint8Array | undefined, description: RegExp): number | undefined {
  const list = boxAt(meta, 'iinf');
  for (const { content } of boxesIn(list?.subarray(list[0] === 0 ? 6 : 8))) {
    const idLength = content[0] === 2 ? 2 : 4;
    if (description.test(ascii(content, 6 + idLength, 100))) return bigEndian(content, 4, idLength);
  }
  return undefined;
}

/** An item's first extent, which is all of it for metadata. */
function itemBytes(file: Uint8Array, meta: Uint8Array | undefined, wanted: number | undefined): Uint8Array | undefined {
  const table = boxAt(meta, 'iloc');
  if (!table || wanted === undefined) return undefined;
  const [version = 0, , , , widths = 0, moreWidths = 0] = table;
  const idLength = version < 2 ? 2 : 4;
  const [offsetLength, lengthLength, indexLength] = [widths >> 4, widths & 15, version ? moreWidths & 15 : 0];
  let at = 6 + idLength;
  const take = (length: number): number => {
    at += length;
    return bigEndian(table, at - length, length);
  };
  while (at < table.length) {
    const id = take(idLength);
    const isInline = version > 0 && (take(2) & 15) === 1;
    take(2);
    const base = take(moreWidths >> 4);
    const extents = take(2);
    if (id === wanted) {
      take(indexLength);
      const start = base + take(offsetLength);
      return (isInline ? boxAt(meta, 'idat') : file)?.subarray(start, start + take(lengthLength));
    }
    at += extents * (indexLength + offsetLength + lengthLength);
  }
  return undefined;
}

export function heifParts(bytes: Uint8Array): PhotoParts {
  const meta = boxAt(bytes, 'meta')?.subarray(VERSION_AND_FLAGS);
  const exif = itemBytes(bytes, meta, findItem(meta, /^Exif/));
  const data = boxSpans(bytes).filter(({ type }) => type === 'mdat');
  return {
    size: uprightSize(meta),
    isUpright: true,
    exif: exif?.subarray(4 + bigEndian(exif, 0, 4)),
    xmp: itemBytes(bytes, meta, findItem(meta, /^mime.*rdf\+xml/s)),
    isCutOff: data.length === 0 ? !boxAt(meta, 'idat') : data.some(({ end }) => end > bytes.length),
  };
}
