import type { Command } from '../../input/commands';
import type { Picture } from '../../media/source';
import { asProblem } from '../../tour/problem';
import type { Viewer } from '../viewer';
import { PROJECTION_NAMES, pictureCommands, STEREO_NAMES } from './picture-commands';

/** What was detected and why, a sentence each. */
function explain({ layout, reasons, size }: Picture): string[] {
  const { projection, stereo, coverage, pose } = layout;
  const because = (what: string, reason: string | undefined): string[] => (reason ? [`${what}, ${reason}.`] : []);
  const across = coverage && `${Math.round(coverage.right - coverage.left)}°`;
  const isWhole = !coverage || (across === '360°' && coverage.top - coverage.bottom > 179);
  return [
    `${size.width} × ${size.height} pixels.`,
    ...because(PROJECTION_NAMES[projection], reasons.projection),
    ...(stereo === 'mono' ? [] : because(STEREO_NAMES[stereo], reasons.stereo)),
    ...(isWhole ? [] : because(`Covers ${across} by ${Math.round(coverage.top - coverage.bottom)}°`, reasons.coverage)),
    ...(pose?.pitch || pose?.roll ? because('Levelled', reasons.pose) : []),
  ];
}

/** How the picture on screen was read, and the ways to correct that. Nothing for a scene of models alone. */
export function corrections(viewer: Viewer): { findings: string[]; commands: Command[] } | undefined {
  const shown = viewer.visit.shown.value;
  const picture = shown?.panorama.value.picture;
  if (!shown || !picture?.patches.length) return undefined;
  const { tiles, faces } = shown.scene.value;
  return {
    findings: explain(picture),
    commands: pictureCommands(picture, shown.correction.value, Boolean(tiles ?? faces), (correction) => {
      shown.correct(correction).catch((error: unknown) => viewer.report(asProblem(error, shown.source.name)));
    }),
  };
}
