import { type Manifest, Parser } from 'm3u8-parser';
import { attribute, isAmbisonic } from './detect/playlist-facts';

export type Variables = Record<string, string>;

/** What a URI in a playlist stands for. A `gap` is a segment that players skip, and that need not exist. */
type UriRole = 'playlist' | 'segment' | 'gap' | 'init' | 'key' | 'data';

export interface Variant {
  uri: string;
  /** Bits a second: the average where the playlist gives one, or else the peak. */
  bitrate: number;
  size?: { width: number; height: number };
  codecs?: string;
  frameRate?: number;
  /** The ids of its audio, video and subtitle groups, as `AUDIO=id`. */
  groups: string[];
}

export interface Playlist {
  /** With its variables filled in, and without the tags for low latency and steering, which name other sources. */
  text: string;
  variables: Variables;
  /** Empty unless it is a master playlist. */
  variants: Variant[];
  segments: Manifest['segments'];
  isLive: boolean;
}

const GROUP_TYPES = ['AUDIO', 'VIDEO', 'SUBTITLES'];
const LEFT_OUT = /^#EXT-X-(DEFINE|PART|PART-INF|PRELOAD-HINT|RENDITION-REPORT|CONTENT-STEERING):/;
const URI_ATTRIBUTE = /(?<=[:,]\s*URI=")[^"]*/;
const TAG_ROLES: Record<string, UriRole> = {
  MEDIA: 'playlist',
  'I-FRAME-STREAM-INF': 'playlist',
  'IMAGE-STREAM-INF': 'playlist',
  MAP: 'init',
  KEY: 'key',
  'SESSION-KEY': 'key',
  'SESSION-DATA': 'data',
};

const linesOf = (text: string): string[] => text.split(/[\r\n]+/).map((line) => line.trim());
const tagOf = (line: string): string => /^#EXT-X-([A-Z-]+)/.exec(line)?.[1] ?? '';
const isUri = (line: string): boolean => line !== '' && !line.startsWith('#');

/** `url` is where any redirects ended. A media playlist may import the `inherited` variables of its master. */
export function readPlaylist(written: string, url: string, inherited: Variables = {}): Playlist {
  const lines = linesOf(written);
  const parser = new Parser({ uri: url, mainDefinitions: inherited });
  parser.push(`${lines.join('\n')}\n`);
  parser.end();
  const { playlists = [], segments, endList, playlistType, definitions } = parser.manifest;
  const variables: Variables = { ...definitions };
  return {
    text: lines
      .filter((line) => !LEFT_OUT.test(line))
      .join('\n')
      .replace(/\{\$([\w-]+)\}/g, (whole, name: string) => variables[name] ?? whole),
    variables,
    variants: playlists.map(({ uri, attributes = {} }) => ({
      uri,
      bitrate: Number(attributes['AVERAGE-BANDWIDTH'] ?? attributes.BANDWIDTH) || 0,
      size: attributes.RESOLUTION,
      codecs: attributes.CODECS,
      frameRate: Number(attributes['FRAME-RATE']) || undefined,
      groups: GROUP_TYPES.filter((type) => attributes[type]).map((type) => `${type}=${attributes[type]}`),
    })),
    segments,
    isLive: playlists.length === 0 && !endList && playlistType !== 'VOD',
  };
}

/** The same playlist with other URIs. It works on lines, so that tags which no parser knows are kept. */
export function mapPlaylistUris(text: string, change: (uri: string, role: UriRole) => string): string {
  let next: UriRole = 'segment';
  const mapLine = (line: string): string => {
    if (isUri(line)) {
      const role = next;
      next = 'segment';
      return change(line, role);
    }
    const tag = tagOf(line);
    if (tag === 'STREAM-INF') next = 'playlist';
    if (tag === 'GAP') next = 'gap';
    const role = TAG_ROLES[tag];
    return role ? line.replace(URI_ATTRIBUTE, (uri) => change(uri, role)) : line;
  };
  return linesOf(text).map(mapLine).join('\n');
}

/** A master playlist that offers nothing but the variant at `index`, with its audio, ambisonic too, and subtitles. */
export function keepVariant({ text, variants }: Playlist, index: number): string {
  let position = 0;
  const isKept = (line: string): boolean => {
    if (isUri(line)) return position++ === index;
    const tag = tagOf(line);
    if (tag === 'STREAM-INF') return position === index;
    // A session key is only a hint, and may be another variant's.
    if (tag !== 'MEDIA') return !/STREAM-INF|SESSION-KEY/.test(tag);
    const [type, group] = [attribute(line, 'TYPE'), attribute(line, 'GROUP-ID')];
    const hasIt = ({ groups }: Variant): boolean => groups.includes(`${type}=${group}`);
    const isSpare = isAmbisonic(attribute(line, 'CHANNELS')) && !variants.some(hasIt);
    return type === 'CLOSED-CAPTIONS' || isSpare || variants.slice(index, index + 1).some(hasIt);
  };
  return linesOf(text).filter(isKept).join('\n');
}
