import sharp from 'sharp';
import { expect, test } from 'vitest';
import { toDirection } from '../../src/geometry/angles';
import { patchesOf } from '../../src/geometry/projection';
import { chartPhoto, degreesApart, directionOfColour } from '../support/chart';
import { PROJECTED } from '../support/projections';

/** Degrees. Eight-bit colour and ffmpeg's own sampling account for this much. */
const TOLERANCE = 1;
const SHARES = [0.02, 0.2, 0.35, 0.5, 0.65, 0.8, 0.98];

/** The worst angle between where a patch says that its pixels lie, and where ffmpeg took them from. */
async function worstError(path, layout) {
  const { data, info } = await sharp(path).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const errors = patchesOf(layout, info).flatMap(({ rect, disc, eye, direction }) =>
    SHARES.flatMap((u) => SHARES.map((v) => [u, v]))
      .filter(([u, v]) => !disc || Math.hypot(2 * u - 1, 2 * v - 1) < disc - 0.01)
      .map(([u, v]) => {
        const x = Math.floor((rect.x + u * rect.width) * info.width);
        const y = Math.floor((rect.y + v * rect.height) * info.height);
        const colour = [...data.subarray((y * info.width + x) * 3).subarray(0, 3)];
        const centre = [
          ((x + 0.5) / info.width - rect.x) / rect.width,
          ((y + 0.5) / info.height - rect.y) / rect.height,
        ];
        return degreesApart(
          directionOfColour(colour, { negative: eye === 'right' }),
          toDirection(direction(...centre)),
        );
      }),
  );
  expect(errors.length).toBeGreaterThan(20);
  return Math.max(...errors);
}

test.each(Object.entries(PROJECTED))('%s lies where ffmpeg puts it', async (_, { filter, layout }) => {
  const error = await worstError(chartPhoto('chart.png', { filter }), { stereo: 'mono', ...layout });
  expect(error).toBeLessThan(TOLERANCE);
});

test.each(['top-bottom', 'bottom-top', 'left-right', 'right-left'])('%s gives each eye its half', async (stereo) => {
  const path = chartPhoto('chart.png', { filter: PROJECTED.eac.filter, stereo });
  expect(await worstError(path, { projection: 'eac', stereo })).toBeLessThan(TOLERANCE);
});
