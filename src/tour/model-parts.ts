import { decodeText } from './decode-text';
import { isObject } from './parse-json';
import { fileName } from './paths';
import { Problem } from './problem';
import type { ReadFile } from './reading';
import type { FileRole } from './tour-files';

interface ModelPart {
  /** Relative to the file that names it. */
  path: string;
  role: FileRole;
}

const GLB_JSON_START = 20;
const TEXTURE_LINE = /^[ \t]*(?:map_\w+|bump|disp|decal|norm|refl)[ \t]+(.+)$/gim;
const TEXTURE_OPTIONS = /^(?:-(?:[ost]|mm)(?:\s+[-+.\d]+(?=\s)){1,3}\s+|-[a-z]+\s+\S+\s+)*/i;

/** The files that a model or an MTL names. */
export async function modelParts(file: { url: string; role: FileRole }, readFile: ReadFile): Promise<ModelPart[]> {
  const name = fileName(file.url);
  if (/\.ply$/i.test(name)) return [];
  const bytes = await readFile(file.url);
  const read = (part: Uint8Array): string => decodeText(part, name, () => {});
  if (read(bytes.subarray(0, 4)) === 'glTF' && bytes.length >= GLB_JSON_START) {
    const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(12, true);
    return gltfParts(read(bytes.subarray(GLB_JSON_START, GLB_JSON_START + length)), name);
  }
  const text = read(bytes);
  if (file.role === 'material') return mtlTextures(text);
  return /^\s*\{/.test(text) ? gltfParts(text, name) : objMaterials(text);
}

function objMaterials(obj: string): ModelPart[] {
  // A line may name several files, and a name may hold spaces.
  return [...obj.matchAll(/^[ \t]*mtllib[ \t]+(.+)$/gm)]
    .flatMap(([, names = '']) =>
      names
        .trim()
        .replace(/(\.mtl)\s+/gi, '$1\n')
        .split('\n'),
    )
    .map((path) => ({ path, role: 'material' }));
}

function mtlTextures(mtl: string): ModelPart[] {
  return [...mtl.matchAll(TEXTURE_LINE)].map(([, rest = '']) => ({
    path: rest.trim().replace(TEXTURE_OPTIONS, ''),
    role: 'texture',
  }));
}

function gltfParts(json: string, name: string): ModelPart[] {
  const named = (list: unknown, role: FileRole): ModelPart[] =>
    (Array.isArray(list) ? list : []).flatMap((item) =>
      isObject(item) && typeof item.uri === 'string' && !item.uri.startsWith('data:') ? { path: item.uri, role } : [],
    );
  try {
    const { buffers, images } = JSON.parse(json);
    return [...named(buffers, 'buffer'), ...named(images, 'texture')];
  } catch {
    throw new Problem(name, 'Its glTF data is broken or cut off.', 'Export the model again.');
  }
}
