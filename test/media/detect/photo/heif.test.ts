import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPhotoFacts } from '../../../../src/media/detect/photo-facts';
import { Problem } from '../../../../src/tour/problem';
import { chartPhoto } from '../../../support/chart';
import { AS_SPHERE, heic, turned } from '../../../support/heic';

const width = 600;
const chart = chartPhoto('chart.png', { width });
const factsOf = (file) => readPhotoFacts(new Blob([file]), 'room.heic');
const primaryOf = async (blob) =>
  ((bytes) => bytes.readUInt16BE(bytes.indexOf('pitm') + 8))(Buffer.from(await blob.arrayBuffer()));

test('a grid has its own size, turned, and the XMP that describes it', async () => {
  const xmp = '<rdf:Description GPano:PoseHeadingDegrees="70"/>';
  expect(await factsOf(heic([chart], { width, properties: [turned(1)], xmp }))).toMatchObject({
    size: { width: 300, height: 600 },
    north: 70,
  });
});

test('the container may say that it is a sphere', async () => {
  expect(await factsOf(heic([chart], { width, properties: [AS_SPHERE] }))).toMatchObject({
    layout: { projection: 'equirect' },
    standard: 'HEIF',
  });
});

test('a stereo pair becomes two files of one picture each, though the primary picture is neither', async () => {
  const { leftEye, rightEye } = await factsOf(heic([chart, chart, chart], { width, pair: [2, 1] }));
  expect([await primaryOf(leftEye), await primaryOf(rightEye)]).toEqual([3, 2]);
  expect((await factsOf(rightEye)).rightEye).toBeUndefined();
  expect((await factsOf(heic([chart, chart], { width }))).rightEye).toBeUndefined();
});

test('a cut or altered file gives facts or a problem', async () => {
  const whole = heic([chart, chart], { width, pair: [0, 1], xmp: '<x/>' });
  const changes = fc.array(fc.tuple(fc.nat(whole.indexOf('mdat')), fc.nat(255)), { maxLength: 6 });
  const survives = fc.asyncProperty(changes, fc.option(fc.nat(whole.length), { nil: undefined }), async (all, end) => {
    const file = Buffer.from(whole);
    for (const [at, value] of all) file[at] = value;
    const read = await factsOf(file.subarray(0, end)).catch((error) => error);
    return read instanceof Problem || 'layout' in read;
  });
  await fc.assert(survives, { seed: 1, numRuns: 400 });
});
