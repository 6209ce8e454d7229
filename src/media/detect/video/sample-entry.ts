import type { Layout, Projection, Stereo } from '../../../geometry/layout';
import { type Box, boxAt } from '../boxes';
import { ascii, bigEndian } from '../bytes';
import type { Facts } from '../facts';
import { meshProjection, protectedByDrm } from '../refusals';
import { codecName } from './codecs';
import { boundedEquirect, posed, SPHERICAL_CUBE } from './spherical';

/** The fields of a video's sample entry, which come before its boxes. */
const FIXED_FIELDS = 78;

const ST3D_LAYOUTS: Record<number, Stereo> = { 0: 'mono', 1: 'top-bottom', 2: 'left-right', 4: 'right-left' };
const APPLE_PROJECTIONS: Record<string, Projection> = { rect: 'flat', equi: 'equirect', hequ: 'equirect180' };

function sphericalV2(projection: Uint8Array, name: string): Facts {
  if (boxAt(projection, 'mshp') ?? boxAt(projection, 'ytmp')) throw meshProjection(name);
  const header = boxAt(projection, 'prhd') ?? new Uint8Array();
  const angles = [4, 8, 12].map((start) => (bigEndian(header, start, 4) | 0) / 2 ** 16);
  const layout = boxAt(projection, 'cbmp') ? SPHERICAL_CUBE : boundedEquirect(boxAt(projection, 'equi'));
  return { ...posed(layout, angles), standard: 'Spherical V2' };
}

function appleProjection(boxes: Uint8Array): Facts | undefined {
  const kind = boxAt(boxes, 'vexu', 'proj', 'prji');
  const projection = kind && APPLE_PROJECTIONS[ascii(kind, 4, 4)];
  return projection && { layout: { projection }, standard: 'Apple projection' };
}

/** What an MP4's video track says of itself. `older` is its Spherical V1, which V2 overrules. */
export function readSampleEntry({ type, content }: Box, older: Facts | undefined, name: string): Facts {
  if (type === 'encv' || type === 'drmi') throw protectedByDrm(name);
  const boxes = content.subarray(FIXED_FIELDS);
  const projection = boxAt(boxes, 'sv3d', 'proj');
  const facts = projection ? sphericalV2(projection, name) : (appleProjection(boxes) ?? older);
  const stereo = ST3D_LAYOUTS[boxAt(boxes, 'st3d')?.[4] ?? -1] ?? older?.layout.stereo;
  const layout: Partial<Layout> = { ...facts?.layout, ...(stereo && { stereo }) };
  return { ...facts, layout, standard: facts?.standard ?? (stereo && 'Spherical V2'), codec: codecName(type) };
}
