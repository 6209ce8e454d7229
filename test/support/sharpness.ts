import sharp from 'sharp';
import { expect } from 'vitest';
import { detailOf, meanDifference } from './detailed';

/** JPEG's own weights, so that a grey file can be compared too. */
const LUMA = [0.299, 0.587, 0.114];
export const greysOf = (image) =>
  sharp(image).removeAlpha().recomb([LUMA, LUMA, LUMA]).extractChannel(0).raw().toBuffer();

/** ffmpeg samples half a pixel aside at the seam, so the right picture differs from its `idealView` too, by about 6. */
export async function expectAsSharp(picture, idealPicture, message?) {
  const [shown, ideal] = await Promise.all([picture, idealPicture].map(greysOf));
  expect(detailOf(shown) / detailOf(ideal), message).toBeGreaterThan(0.8);
  expect(meanDifference(shown, ideal), message).toBeLessThan(9);
}
