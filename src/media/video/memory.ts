import { fileName } from '../../tour/paths';
import { localFile } from '../local-files';
import { storageName } from '../storage-name';

const VERSION = 1;
const MOST_VIDEOS = 100;

/** Seconds. A shorter clip starts from its beginning, and so does one that was left this near to either end. */
const SHORTEST_TO_RESUME = 30;
const END_MARGIN = 5;

interface Preferences {
  volume: number;
  muted: boolean;
  /** The language, or else the label, of the captions last chosen. Empty: they were turned off. */
  captions?: string;
}

interface Memory extends Preferences {
  /** A video's key and its seconds, the latest last. */
  positions: [string, number][];
  /** A video's key, and whether the user says that its sound is ambisonic. */
  ambisonic?: [string, boolean][];
}

const BLANK: Memory = { volume: 1, muted: false, positions: [] };

/** Undefined where storage holds a later version's record, which must be left as it is. */
function read(): Memory | undefined {
  try {
    const { version = VERSION, volume, muted, captions, positions, ambisonic } = JSON.parse(stored() ?? '{}');
    if (version !== VERSION) return undefined;
    return {
      volume: typeof volume === 'number' && volume >= 0 && volume <= 1 ? volume : 1,
      muted: muted === true,
      captions: typeof captions === 'string' ? captions : undefined,
      positions: Array.isArray(positions) ? positions.filter((entry) => Number.isFinite(entry?.[1])) : [],
      ambisonic: Array.isArray(ambisonic) ? ambisonic.filter((entry) => typeof entry?.[1] === 'boolean') : undefined,
    };
  } catch {
    return BLANK;
  }
}

const stored = (): string | null => localStorage.getItem(storageName('player'));

function update(change: (memory: Memory) => Partial<Memory>): void {
  const memory = read();
  if (!memory) return;
  try {
    localStorage.setItem(storageName('player'), JSON.stringify({ version: VERSION, ...memory, ...change(memory) }));
  } catch {
    // Storage that is full or forbidden must not stop a video.
  }
}

export const preferences = (): Preferences => read() ?? BLANK;

export const prefer = (change: Partial<Preferences>): void => update(() => change);

/** What a video is known by from one visit to the next. A local file gets a new URL each time it is opened. */
export function videoKey(url: string): string {
  const file = localFile(url);
  return file ? `${fileName(url)}/${file.size}` : url;
}

export function rememberedPosition(key: string): number | undefined {
  return read()?.positions.find((entry) => entry[0] === key)?.[1];
}

export function rememberPosition(key: string, time: number, duration: number): void {
  const isWorthIt = duration >= SHORTEST_TO_RESUME && time >= END_MARGIN && time <= duration - END_MARGIN;
  if (!isWorthIt && rememberedPosition(key) === undefined) return;
  update(({ positions }) => {
    const kept = positions.filter((entry) => entry[0] !== key);
    if (isWorthIt) kept.push([key, Math.round(time * 10) / 10]);
    return { positions: kept.slice(-MOST_VIDEOS) };
  });
}

export function rememberedAmbisonic(key: string): boolean | undefined {
  return read()?.ambisonic?.find((entry) => entry[0] === key)?.[1];
}

export function rememberAmbisonic(key: string, isAmbisonic: boolean | undefined): void {
  update(({ ambisonic = [] }) => {
    const kept = ambisonic.filter((entry) => entry[0] !== key);
    if (isAmbisonic !== undefined) kept.push([key, isAmbisonic]);
    return { ambisonic: kept.slice(-MOST_VIDEOS) };
  });
}
