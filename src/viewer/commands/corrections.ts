import type { Layout } from '../../geometry/layout';
import type { Command } from '../../input/commands';
import { AS_CHOSEN } from '../../media/detect/decide';
import type { Picture } from '../../media/source';
import { asProblem } from '../../tour/problem';
import type { Viewer } from '../viewer';
import { PROJECTION_NAMES, pictureCommands, STEREO_NAMES } from './picture-commands';

/** What was detected and why, a sentence each. */
function explain({ layout, reasons, size }: Picture, correction: Partial<Layout>): string[] {
  const { projection, stereo, coverage, pose } = layout;
  const because = (what: string, key: keyof Layout): string[] => {
    // Detection cannot tell the tour's choice from the user's.
    const reason = reasons[key] === AS_CHOSEN && !(key in correction) ? 'from the tour' : reasons[key];
    return reason ? [`${what}, ${reason}.`] : [];
  };
  const across = coverage && `${Math.round(coverage.right - coverage.left)}°`;
  const isWhole = !coverage || (across === '360°' && coverage.top - coverage.bottom > 179);
  return [
    `${size.width} × ${size.height} pixels.`,
    ...because(PROJECTION_NAMES[projection], 'projection'),
    ...(stereo === 'mono' ? [] : because(STEREO_NAMES[stereo], 'stereo')),
    ...(isWhole ? [] : because(`Covers ${across} by ${Math.round(coverage.top - coverage.bottom)}°`, 'coverage')),
    ...(pose?.pitch || pose?.roll ? because('Levelled', 'pose') : []),
  ];
}

/** How the picture on screen was read, and the ways to correct that. Nothing for models alone, or for a draft. */
export function corrections(viewer: Viewer): { findings: string[]; commands: Command[] } | undefined {
  const shown = viewer.visit.shown.value;
  const picture = shown?.panorama.value.picture;
  if (!shown || !picture?.patches.length || viewer.visit.open.value?.isDraft) return undefined;
  const { tiles, faces } = shown.scene.value;
  return {
    findings: explain(picture, shown.correction.value),
    commands: pictureCommands(picture, shown.correction.value, Boolean(tiles ?? faces), (correction) => {
      shown.correct(correction).catch((error: unknown) => viewer.report(asProblem(error, shown.source.name)));
    }),
  };
}
