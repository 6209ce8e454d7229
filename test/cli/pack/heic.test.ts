import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { openHeic } from '../../../src/cli/pack/heic';
import { chartPhoto } from '../../support/chart';
import { copyOf, filesIn, folderOf, packed, vantage } from '../../support/command';
import { meanDifference } from '../../support/detailed';
import { scratchFolder } from '../../support/files';
import { cropped, heic, mirrored, p3Heic, turned } from '../../support/heic';

const scratch = scratchFolder();
const width = 600;
const chart = chartPhoto('chart.png', { width });
const negative = chartPhoto('negative.png', { width, filter: 'negate' });
const pixelsOf = (image) => image.removeAlpha().raw().toBuffer();
const decoded = async (file) => sharp(await (await openHeic(file, 'room.heic')).decode());

test.each([
  ['as it is', [], (image) => image],
  ['turned left', [turned(1)], (image) => image.rotate(270)],
  ['upside down', [turned(2)], (image) => image.rotate(180)],
  ['turned right', [turned(3)], (image) => image.rotate(90)],
  ['flipped', [mirrored(0)], (image) => image.flip()],
  ['mirrored', [mirrored(1)], (image) => image.flop()],
  [
    'cropped and turned',
    [cropped(500, 200), turned(3)],
    (image) => image.extract({ left: 50, top: 50, width: 500, height: 200 }).rotate(90),
  ],
])('a grid that overhangs its picture is put together %s', async (_how, properties, change) => {
  const ours = await pixelsOf(await decoded(heic([chart], { width, properties })));
  const expected = await pixelsOf(change(sharp(chart)));
  expect(ours.length).toBe(expected.length);
  expect(meanDifference(ours, expected)).toBeLessThan(1.5);
});

test('its colour profile counts', async () => {
  const [red, green, blue] = await pixelsOf(await decoded(await p3Heic([200, 128, 40])));
  expect(meanDifference([red, green, blue], [200, 128, 40])).toBeLessThan(2);
});

test('a stereo pair is packed as tiles for each eye, whichever is primary', async () => {
  const { site, tour } = await packed(
    folderOf(scratch, { 'room.heic': heic([negative, chart], { width, pair: [1, 0] }) }),
  );
  expect(tour.scenes).toMatchObject([{ projection: 'equirect', stereo: 'top-bottom' }]);
  for (const [eye, picture] of Object.entries({ l: chart, r: negative })) {
    const tile = filesIn(site).find((path) => path.endsWith(`tiles-${eye}/0/0_0.jpeg`));
    const [ours, expected] = [sharp(join(site, tile)), sharp(picture).resize(width / 2)];
    expect(meanDifference(await pixelsOf(ours), await pixelsOf(expected))).toBeLessThan(2);
  }
  const decoder = filesIn(site).find((path) => path.includes('libheif'));
  expect(readFileSync(join(site, decoder), 'utf8').slice(0, 3000)).toContain('GNU LESSER GENERAL PUBLIC LICENSE');
});

test('a damaged one is named and left out', async () => {
  const damaged = heic([chart], { width });
  damaged.fill(0xff, damaged.indexOf('mdat') + 20);
  const folder = folderOf(scratch, { 'bad.heic': damaged, 'good.png': copyOf(chart) });
  const { output } = await vantage(['pack', folder, '--out', `${folder}-site`]);
  expect(output).toMatch(/bad\.heic.*HEIC cannot be decoded/);
});
