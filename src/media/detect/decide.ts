import type { AnyProjection, Coverage, Layout, Projection, Size } from '../../geometry/layout';
import { WHOLE_SPHERE } from '../../geometry/projections/equirect';
import { t } from '../../language/text';
import type { Detection, Facts } from './facts';
import { type NameHint, projectionInName, stereoInName } from './name-tokens';
import {
  coverageByShape,
  describeAspect,
  eyeAspect,
  isNear,
  projectionByShape,
  type Shape,
  stereoByShape,
  sweepCoverage,
} from './shape';

interface Evidence {
  layout: Partial<Layout>;
  reason: string;
}

export const AS_CHOSEN = 'as chosen';

/** The detail that each projection takes. */
export const DETAIL_OF: Partial<Record<AnyProjection, 'coverage' | 'lens' | 'grid'>> = {
  equirect: 'coverage',
  equirect180: 'coverage',
  cylinder: 'coverage',
  cube: 'grid',
  fisheye: 'lens',
  'dual-fisheye': 'lens',
};

/** What else a camera, or whoever corrects it, may say of a projection. */
const FINER_DETAILS: Partial<Record<AnyProjection, (keyof Layout)[]>> = {
  fisheye: ['circles'],
  'dual-fisheye': ['circles', 'blend'],
  flat: ['lens'],
  mesh: ['meshes', 'coverage'],
};

const fromName = (hint: NameHint | undefined): Evidence[] =>
  hint ? [{ layout: hint.layout, reason: t('from “{token}” in its name', { token: hint.token }) }] : [];

/** Circles outweigh a name, unless that says two eyes or 180°: those pictures often have dark corners too. */
function fromPixels({ lenses }: Facts, named: NameHint | undefined, stereo: NameHint | undefined): Evidence[] {
  const isPair = (stereo?.layout.stereo ?? 'mono') !== 'mono' && lenses?.stereo !== 'left-right';
  if (!lenses || isPair || named?.layout.projection === 'equirect180') return [];
  return [{ layout: { ...lenses, ...stereo?.layout }, reason: t('from its dark corners') }];
}

/** Whoever gives a detail alone means the projection that takes it. */
function impliedProjection({ coverage, grid, lens, stereo }: Partial<Layout>, shape: Shape): Projection | undefined {
  if (coverage) return 'equirect';
  if (grid) return 'cube';
  if (!lens) return undefined;
  return isNear(shape.aspect, 2) && (stereo ?? 'mono') === 'mono' ? 'dual-fisheye' : 'fisheye';
}

/** Metadata that describes the whole frame as one eye has said that it is mono, whatever the name says. */
function statedLayout({ layout, rightEye }: Facts, shape: Shape): Partial<Layout> {
  const eye = eyeAspect(layout);
  // Half as wide as stated, with halves that differ, is a crop whose editor kept the tags.
  if (!shape.isVideo && layout.coverage && eye && isNear(shape.aspect, eye / 2) && shape.stacked === false) return {};
  const isOneEye = rightEye || (eye && isNear(shape.aspect, eye));
  return isOneEye && !layout.stereo ? { ...layout, stereo: 'mono' } : layout;
}

function centred({ left, right, top, bottom }: Coverage = WHOLE_SPHERE): Coverage {
  return { left: (left - right) / 2, right: (right - left) / 2, top, bottom };
}

/** Whether a video's picture could add to what is chosen: a fisheye's circles, or whether a wide frame is a full turn. */
export function needsLooks({ projection, stereo, coverage }: Partial<Layout>, { width, height }: Size): boolean {
  if (!projection || !stereo || projection.includes('fisheye')) return true;
  const mayBeSweep = projection === 'cylinder' || (projection === 'equirect' && width > 2 * height);
  return mayBeSweep && stereo === 'mono' && !coverage;
}

/** Each part of the layout comes from the first of these that has it: the choice, metadata, circles, the name, the shape. */
export function decideLayout(input: { name: string; size: Size; facts: Facts; chosen: Partial<Layout> }): Detection {
  const { name, size, facts, chosen } = input;
  const { looks, isVideo, hasOrdinaryLens } = facts;
  const shape: Shape = { ...looks, aspect: size.width / size.height, isVideo, hasOrdinaryLens };
  const byShape = t('from its shape ({aspect})', { aspect: describeAspect(shape.aspect) });
  const named = projectionInName(name, shape);
  const namedStereo = stereoInName(name, shape);
  const evidence: Evidence[] = [
    { layout: chosen, reason: AS_CHOSEN },
    {
      layout: statedLayout(facts, shape),
      reason: facts.standard
        ? t('from its {standard} metadata', { standard: facts.standard })
        : t('from its own metadata'),
    },
    ...fromPixels(facts, named, namedStereo),
    ...fromName(named),
    ...fromName(namedStereo),
  ];
  const found: Partial<Layout> = {};
  const reasons: Detection['reasons'] = {};

  function settle<Key extends keyof Layout>(key: Key, sources: Evidence[], guess?: Layout[Key]): void {
    const source = sources.find(({ layout }) => layout[key] !== undefined);
    const value = source?.layout[key] ?? guess;
    if (value === undefined) return;
    found[key] = value;
    reasons[key] = source?.reason ?? byShape;
  }

  settle('stereo', evidence);
  const guessed = impliedProjection(chosen, shape) ?? projectionByShape(shape, found.stereo);
  settle('projection', evidence, guessed);
  const projection = found.projection ?? guessed;

  // A detail that came with another projection would be misread in this one.
  const agreeing = evidence.filter(({ layout }) => (layout.projection ?? projection) === projection);
  const detail = DETAIL_OF[projection];
  if (chosen.centred && projection === 'equirect')
    agreeing.splice(1, 0, { layout: { coverage: centred(facts.layout.coverage) }, reason: AS_CHOSEN });
  for (const key of [...(detail ? [detail] : []), ...(FINER_DETAILS[projection] ?? [])]) settle(key, agreeing);
  settle('stereo', evidence, stereoByShape(shape, found));
  const stereo = found.stereo ?? 'mono';

  // Videos that say they are spheres are stretched to any frame.
  const isStated = facts.layout.projection === 'equirect';
  if (projection === 'equirect' && stereo === 'mono' && !(isStated && isVideo)) {
    const seen = named?.token.includes('360') ? { ...shape, wraps: true } : shape;
    settle('coverage', agreeing, coverageByShape(seen, isStated && !chosen.projection));
  }
  if (projection === 'cylinder' && stereo === 'mono') settle('coverage', agreeing, sweepCoverage(shape));
  settle('pose', projection === 'flat' ? evidence.slice(0, 1) : evidence);
  return { layout: { ...found, projection, stereo }, reasons };
}
