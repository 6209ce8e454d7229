const CODECS: [id: RegExp, name: string][] = [
  [/\b(avc[13]|dva[1v]|AVC)\b/, 'H.264'],
  [/\b(hvc1|hev1|dvh[1e]|HEVC)\b/, 'HEVC'],
  [/\b(av01|V_AV1)\b/, 'AV1'],
  [/\b(vp09|V_VP9)\b/, 'VP9'],
  [/\b(vp08|V_VP8)\b/, 'VP8'],
  [/\b(apc[hnso]|ap4[hx]|V_PRORES)\b/, 'ProRes'],
  [/\b(mp4v|ASP)\b/, 'MPEG-4 Part 2'],
];

/** The name that users know, for an MP4 sample entry's type, a Matroska codec id or a playlist's CODECS. */
export const codecName = (id: string): string | undefined => CODECS.find(([pattern]) => pattern.test(id))?.[1];
