import { PLY_HEADER_BYTES } from '../../../tour/model-parts';
import { refuseOversized } from '../limits';
import { PlyValues, sizeOf } from './ply-values';

interface Property {
  /** Of one value, in bytes. */
  size: number;
  /** Only a list has one. */
  countSize?: number;
  perCorner: number;
}

interface Polygon {
  /** Where its face starts in the file. */
  at: number;
  corners: number;
}

interface CutPly {
  file: ArrayBuffer;
  /** The file ends before its last face does. */
  isCutOff: boolean;
}

/** How many values each corner has in the lists that are drawn. */
const PER_CORNER: Record<string, number> = { vertex_indices: 1, vertex_index: 1, texcoord: 2 };

/** Splits faces of over four corners into fans of triangles, since three's loader would drop them. */
export async function cutPlyPolygons(file: ArrayBuffer, name: string): Promise<CutPly> {
  const bytes = new Uint8Array(file);
  // One character a byte, so that a place in the text is one in the file.
  const start = new TextDecoder('latin1').decode(bytes.subarray(0, PLY_HEADER_BYTES));
  const [header = '', lineEnd = ''] = /^.*?[\r\n]end_header(?=(\r\n|\s))/s.exec(start) ?? [];
  const format = /^format\s+(\S+)/m.exec(header)?.[1] ?? '';
  const [, beforeCount = '', faces = ''] = /^(.*?[\r\n]element\s+face\s+)(\d+)/s.exec(header) ?? [];
  const values = new PlyValues(bytes, format, header.length + (format === 'ascii' ? 0 : lineEnd.length));
  const { polygons, properties } = findPolygons(header, values);
  const { isCutOff } = values;
  if (polygons.length === 0) return { file, isCutOff };

  const count = polygons.reduce((sum, { corners }) => sum + corners - 3, Number(faces));
  refuseOversized(name, count, 'triangles');
  const pieces: BlobPart[] = [bytes.subarray(0, beforeCount.length), String(count)];
  let copied = beforeCount.length + faces.length;
  for (const { at, corners } of polygons) {
    values.at = at;
    pieces.push(bytes.subarray(copied, at), fanOf(values, properties, corners));
    copied = values.at;
  }
  return { file: await new Blob([...pieces, bytes.subarray(copied)]).arrayBuffer(), isCutOff };
}

function findPolygons(header: string, values: PlyValues): { polygons: Polygon[]; properties: Property[] } {
  const polygons: Polygon[] = [];
  for (const element of header.split(/^element\s+/m).slice(1)) {
    const [name, count] = element.split(/\s+/);
    const properties = [...element.matchAll(/^property\s+(?:list\s+(\S+)\s+)?(\S+)\s+(\S+)/gm)].map(
      ([, countType, type = '', key = '']) => ({
        size: sizeOf(type),
        countSize: countType ? sizeOf(countType) : undefined,
        perCorner: PER_CORNER[key] ?? 0,
      }),
    );
    for (let left = Number(count); left > 0 && properties.length > 0 && !values.isCutOff; left--) {
      const { at } = values;
      for (const { size, countSize, perCorner } of properties) {
        const length = countSize ? values.nextCount(countSize) : 1;
        values.skip(size, length);
        if (length > 4 && perCorner === 1 && name === 'face' && !values.isCutOff)
          polygons.push({ at, corners: length });
      }
    }
    if (name === 'face') return { polygons, properties };
  }
  return { polygons, properties: [] };
}

function fanOf(values: PlyValues, properties: Property[], corners: number): Uint8Array<ArrayBuffer> {
  const writers = properties.map(({ size, countSize, perCorner }): ((last: number) => number[]) => {
    const { at } = values;
    const length = countSize ? values.nextCount(countSize) : 1;
    if (!countSize || length !== perCorner * corners) {
      values.skip(size, length);
      const whole = values.since(at);
      return () => whole;
    }
    const each = Array.from({ length: corners }, () => values.take(size, perCorner));
    const count = values.writeCount(3 * perCorner, countSize);
    return (last) => count.concat(...[0, last - 1, last].map((corner) => each[corner] ?? []));
  });
  const fan = Array.from({ length: corners - 2 }, (_, index) => writers.flatMap((write) => write(index + 2)));
  return new Uint8Array(fan.flat());
}
