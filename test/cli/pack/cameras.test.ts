import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeAll, describe, expect, test } from 'vitest';
import { asSphere } from '../../../src/cli/pack/sphere/still';
import { WHOLE } from '../../../src/geometry/patch';
import { goProMeshes } from '../../../src/media/detect/camera/gopro';
import {
  BACK_HALF,
  FRONT_HALF,
  followedBy,
  goProVideo,
  insta360Trailer,
  tracksOf,
  twoCircles,
  vr180Video,
} from '../../support/cameras';
import { copyOf, folderOf, tourOf, vantage } from '../../support/command';
import { hasRealMedia, REAL_MEDIA, scratchFolder } from '../../support/files';
import { equirectError, firstFrame, pixelsOf } from '../../support/spheres';

const scratch = scratchFolder();

describe('a camera’s card', () => {
  let [site, output, scenes] = ['', '', []];
  const scene = (title) => scenes.find((each) => each.title.replaceAll(' ', '_') === title);
  const frameOf = (title) => firstFrame(join(site, scene(title).src));

  beforeAll(async () => {
    const uneven = twoCircles({
      lens: 206,
      back: { gain: 0.7, after: 'pad=420:420:6:30' },
      front: { after: 'pad=420:420:28:10' },
    });
    const tilted = insta360Trailer(
      { 2: 'Insta360 X4', 5: '2_500_500_500_0_0_90_500_1500_500_0_0_90_2000_1000_1' },
      { felt: [-0.866, 0.5, 0] },
    );
    const files = {
      'circles.png': twoCircles({ lens: 195, side: 240, back: { gain: 0.8 } }),
      'proxy.mp4': tracksOf('proxy.mp4', uneven),
      'tracks.insv': followedBy(tracksOf('a.insv', twoCircles(), [FRONT_HALF, BACK_HALF]), 'a.insv', tilted),
      'VID_00_001.insv': tracksOf('a.insv', twoCircles(), [FRONT_HALF]),
      'VID_10_001.insv': tracksOf('a.insv', twoCircles(), [BACK_HALF]),
      'VID_10_002.insv': tracksOf('a.insv', twoCircles(), [BACK_HALF]),
      'GS010001.360': goProVideo(),
      'mesh.mp4': vr180Video(),
    };
    const folder = folderOf(
      scratch,
      Object.fromEntries(Object.entries(files).map(([name, path]) => [name, copyOf(path)])),
    );
    site = `${folder}-site`;
    ({ output } = await vantage(['pack', folder, '--out', site, '--codecs', 'h264']));
    ({ scenes } = tourOf(site));
  });

  test('gives a scene for each recording, and says which lacks a lens', () => {
    expect(scenes, output).toHaveLength(6);
    expect(output).toMatch(/VID_10_002\.insv: It holds one lens of two/);
  });

  test('a photo’s circles become a sphere’s tiles', async () => {
    const { projection, circles, tiles } = scene('circles');
    expect([projection, circles]).toEqual(['equirect', undefined]);
    expect(equirectError(await pixelsOf(join(site, tiles.url.replace(/\{[xyz]\}/g, '0'))))).toBeLessThan(3);
  });

  test.each(['proxy', 'tracks', 'VID_00_001', 'GS010001'])('%s becomes a sphere', async (title) => {
    expect(scene(title)).toMatchObject({ projection: 'equirect', stereo: 'mono', thumbnail: expect.any(String) });
    expect(equirectError(await frameOf(title))).toBeLessThan(3);
  });

  test('the accelerometer’s tilt goes into the tour, where it can still be corrected', () => {
    expect(scene('tracks').pose.pitch).toBeCloseTo(30, 1);
  });

  test('a mesh becomes 180° stereo, each eye by its own mesh', async () => {
    expect(scene('mesh')).toMatchObject({ projection: 'equirect180', stereo: 'left-right' });
    const [frame, eye] = [await frameOf('mesh'), { across: 180, width: 0.5, inset: 0.08 }];
    expect(equirectError(frame, eye)).toBeLessThan(3);
    expect(equirectError(frame, { ...eye, left: 0.5, negative: true })).toBeLessThan(3);
  });
});

test.skipIf(!hasRealMedia)('a real GoPro MAX’s tracks match their stitched reference', async () => {
  const real = (part) => join(REAL_MEDIA, `camera/gopro-max-3k-${part}.jpg`);
  const track = await sharp(real('track0')).metadata();
  const parts = ['track0', 'track5'].map((part, row) => ({
    input: real(part),
    rect: { ...WHOLE, y: row / 2, height: 0.5 },
  }));
  const sphere = asSphere({
    sources: [],
    size: { width: track.width, height: 2 * track.height },
    layout: { projection: 'mesh', stereo: 'mono', meshes: goProMeshes(track) },
    parts: async () => parts,
  });
  const [ours, theirs] = await Promise.all(
    [(await sphere.parts())[0].input, readFileSync(real('stitched'))].map((input) =>
      sharp(input).resize(2272, 1136).raw().toBuffer(),
    ),
  );
  const meanSquare = ours.reduce((sum, value, at) => sum + (value - theirs[at]) ** 2, 0) / ours.length;
  const decibels = 10 * Math.log10(255 ** 2 / meanSquare);
  console.log(`GoPro MAX against its reference: ${decibels.toFixed(1)} dB`);
  expect(decibels).toBeGreaterThan(30);
});
