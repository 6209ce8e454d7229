import sharp from 'sharp';
import { expect, test } from 'vitest';
import { GLANCE, readLooks } from '../../../src/media/detect/looks';
import { chartPhoto } from '../../support/chart';
import { PROJECTED } from '../../support/projections';

const looksOf = async (options) =>
  readLooks(
    await sharp(chartPhoto('chart.png', options))
      .resize({ ...GLANCE, fit: 'fill' })
      .ensureAlpha()
      .raw()
      .toBuffer(),
  );

test.each([
  ['a sphere', {}, { wraps: true, leftHalfWraps: false, stacked: false, sideBySide: false }],
  ['one without its poles', { filter: 'crop=1024:300' }, { wraps: true, sideBySide: false }],
  ['a part of one', { filter: PROJECTED['partial equirect'].filter }, { wraps: false }],
  [
    'a flat picture',
    { filter: 'nullsink;mandelbrot=start_x=-0.7:start_y=0.3:start_scale=1' },
    { wraps: false, stacked: false, sideBySide: false },
  ],
  ['stacked eyes', { stereo: 'top-bottom' }, { wraps: true, stacked: true }],
  ['eyes side by side', { stereo: 'left-right' }, { leftHalfWraps: true, sideBySide: true }],
])('sees %s', async (_, options, expected) => {
  expect(await looksOf(options)).toMatchObject(expected);
});

test('concludes nothing from a black frame', () => {
  expect(readLooks(new Uint8Array(GLANCE.width * GLANCE.height * 4))).toEqual({});
});
