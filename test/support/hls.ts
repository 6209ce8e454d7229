// HLS streams of the direction chart, with segments of one second. Each maker gives the path of the playlist to open.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { chartVideo } from './chart';
import { ffmpeg, made } from './files';

const SEGMENTS = ['-f', 'hls', '-hls_time', 1, '-hls_playlist_type', 'vod'];
const tone = (hertz, seconds) => ['-f', 'lavfi', '-i', `sine=${hertz}:d=${seconds}`];

/** The ffmpeg filter that makes the chart show yaw 90 where yaw 0 was, so that a picture tells which part it is from. */
export const TURNED = 'v360=e:e:yaw=90';

/** The options of every maker are those of `chartVideo`. */
export const hlsTs = (options) => chartVideo('index.m3u8', options);

export const hlsFmp4 = (options) => chartVideo('index.m3u8', { ...options, args: ['-hls_segment_type', 'fmp4'] });

/** Every segment, and the init segment, is a range of one file. */
export const hlsByteRanges = (options) =>
  chartVideo('index.m3u8', { ...options, args: ['-hls_segment_type', 'fmp4', '-hls_flags', 'single_file'] });

/** AES-128, with the key in `secret.key`. */
export function hlsEncrypted(options) {
  const source = chartVideo('chart.mp4', options);
  return made('index.m3u8', source, (path) => {
    const [key, keyInfo] = ['secret.key', 'key-info'].map((name) => join(dirname(path), name));
    writeFileSync(key, '0123456789abcdef');
    writeFileSync(keyInfo, `secret.key\n${key}\n`);
    ffmpeg('-i', source, '-c', 'copy', ...SEGMENTS, '-hls_key_info_file', keyInfo, path);
  });
}

/**
 * A master playlist with a rendition `video-WIDTH.m3u8` for each of `widths`, an `audio-LANGUAGE.m3u8` for each of
 * `audio`, and a `text-LANGUAGE.m3u8` for each of `subtitles`, whose cue in second N reads "LANGUAGE N". `filters` gives
 * a width an ffmpeg filter, and `attributes` are added to each rendition's line.
 */
export function hlsMaster({
  widths = [256, 512],
  audio = [],
  subtitles = [],
  seconds = 4,
  filters = {},
  attributes = '',
} = {}) {
  const sources = widths.map((width) => chartVideo('chart.mp4', { width, seconds, filter: filters[width] }));
  return made('master.m3u8', [sources, audio, subtitles, seconds, attributes, String(writeSubtitles)], (path) => {
    const beside = (name) => join(dirname(path), name);
    const output = (name) => [...SEGMENTS, '-hls_segment_filename', beside(`${name}-%d.ts`), beside(`${name}.m3u8`)];
    const media = (type, group, language, more) =>
      `#EXT-X-MEDIA:TYPE=${type},GROUP-ID="${group}",LANGUAGE="${language}",NAME="${LANGUAGES[language]}",${more}URI="${group}-${language}.m3u8"`;
    const lines = ['#EXTM3U'];
    for (const [index, language] of audio.entries()) {
      ffmpeg(...tone(440 * (index + 1), seconds), '-c:a', 'aac', '-b:a', '32k', ...output(`audio-${language}`));
      lines.push(media('AUDIO', 'audio', language, index === 0 ? 'DEFAULT=YES,' : ''));
    }
    for (const language of subtitles) {
      writeSubtitles(beside, language, seconds);
      lines.push(media('SUBTITLES', 'text', language, ''));
    }
    const more = [audio.length && 'AUDIO="audio"', subtitles.length && 'SUBTITLES="text"', attributes].filter(Boolean);
    for (const [index, width] of widths.entries()) {
      ffmpeg('-i', sources[index], '-c', 'copy', ...output(`video-${width}`));
      const codecs = `CODECS="avc1.42c01e${audio.length ? ',mp4a.40.2' : ''}"`;
      const facts = [`BANDWIDTH=${width * 500}`, `RESOLUTION=${width}x${width / 2}`, codecs, ...more];
      lines.push(`#EXT-X-STREAM-INF:${facts.join(',')}`, `video-${width}.m3u8`);
    }
    writeFileSync(path, `${lines.join('\n')}\n`);
  });
}

const LANGUAGES = { en: 'English', de: 'Deutsch', fr: 'Français' };

function writeSubtitles(beside, language, seconds) {
  const stamp = (second) => new Date(second * 1000).toISOString().slice(11, 23);
  const names = Array.from({ length: seconds }, (_, second) => {
    const name = `text-${language}-${second}.vtt`;
    // ffmpeg starts a transport stream's clock at 1.4 s.
    const header = 'WEBVTT\nX-TIMESTAMP-MAP=MPEGTS:126000,LOCAL:00:00:00.000';
    writeFileSync(beside(name), `${header}\n\n${stamp(second)} --> ${stamp(second + 1)}\n${language} ${second}\n`);
    return name;
  });
  writeFileSync(beside(`text-${language}.m3u8`), mediaPlaylist(names));
}

/** A playlist of one-second `segments`, among which may be tags. A live one has no end. */
export function mediaPlaylist(segments, { sequence = 0, live = false } = {}) {
  const entries = segments.map((line) => (line.startsWith('#') ? line : `#EXTINF:1.0,\n${line}`));
  const header = ['#EXTM3U', '#EXT-X-VERSION:3', '#EXT-X-TARGETDURATION:1', `#EXT-X-MEDIA-SEQUENCE:${sequence}`];
  return `${[...header, ...entries, ...(live ? [] : ['#EXT-X-ENDLIST'])].join('\n')}\n`;
}

/** Two seconds of the chart, then two of the `TURNED` chart at another size, whose clock starts again. */
export function hlsDiscontinuous() {
  const parts = [hlsTs({ seconds: 2 }), hlsTs({ seconds: 2, width: 256, filter: TURNED })].map(dirname);
  return made('index.m3u8', [parts, String(mediaPlaylist)], (path) => {
    const [first, second] = parts.map((folder, part) =>
      readdirSync(folder)
        .filter((name) => name.endsWith('.ts'))
        .map((name) => {
          copyFileSync(join(folder, name), join(dirname(path), `${part}-${name}`));
          return `${part}-${name}`;
        }),
    );
    writeFileSync(path, mediaPlaylist([...first, '#EXT-X-DISCONTINUITY', ...second]));
  });
}

/** Serves a live stream whose window of 20 segments moves on each second, for 100 seconds. Gives its URL. */
export function serveLive(server, path = '/live.m3u8') {
  const source = hlsTs({ width: 256, seconds: 120 });
  const segments = readFileSync(source, 'utf8')
    .match(/^.+\.ts$/gm)
    .map((name) => server.url(join(dirname(source), name)));
  let started: number | undefined;
  server.routes.set(path, (_, response) => {
    started ??= Date.now();
    const sequence = Math.min(100, Math.floor((Date.now() - started) / 1000));
    response.end(mediaPlaylist(segments.slice(sequence, sequence + 20), { sequence, live: true }));
  });
  return server.origin + path;
}
