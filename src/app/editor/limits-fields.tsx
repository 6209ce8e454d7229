import type { VNode } from 'preact';
import { clamp } from '../../geometry/angles';
import { t } from '../../language/text';
import { given } from '../../tour/given';
import { type Limits, type Range, UNLIMITED } from '../../tour/showing';
import { NumberField } from './fields';

const ALLOWED: Record<keyof Limits, Range> = { yaw: [-360, 360], pitch: [-90, 90], fov: [1, 120] };

export function LimitsFields({ limits = {}, onChange }: { limits?: Limits; onChange(limits?: Limits): void }): VNode {
  function setEnd(angle: keyof Limits, end: 0 | 1, value = UNLIMITED[angle][end]): void {
    const range: Range = [...(limits[angle] ?? UNLIMITED[angle])];
    range[end] = clamp(value, ...ALLOWED[angle]);
    const changed = given({ ...limits, [angle]: String(range) === String(UNLIMITED[angle]) ? undefined : range });
    onChange(Object.keys(changed).length > 0 ? changed : undefined);
  }
  const pair = (angle: keyof Limits, ...labels: [string, string]): VNode => (
    <div class="pair">
      {([0, 1] as const).map((end) => (
        <NumberField
          key={end}
          label={labels[end]}
          value={limits[angle]?.[end]}
          placeholder={`${UNLIMITED[angle][end]}°`}
          onChange={(value) => setEnd(angle, end, value)}
        />
      ))}
    </div>
  );
  return (
    <details>
      <summary>{t('Limits of the view')}</summary>
      <div class="stack">
        {pair('yaw', t('Left edge'), t('Right edge'))}
        {pair('pitch', t('Bottom edge'), t('Top edge'))}
        {pair('fov', t('Narrowest view'), t('Widest view'))}
      </div>
    </details>
  );
}
