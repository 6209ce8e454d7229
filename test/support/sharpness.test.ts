import sharp from 'sharp';
import { expect, test } from 'vitest';
import { detailedPixels, idealView } from './detailed';
import { stored } from './files';
import { expectAsSharp } from './sharpness';

test('the judge refuses a view with half the detail, and one that is two pixels aside', async () => {
  const photo = stored('camera.jpg', await detailedPixels(5376).jpeg({ quality: 90 }).toBuffer());
  const ideal = idealView(photo, { width: 320, height: 240 }, 16, 180);
  const halved = sharp(await sharp(ideal).resize(160).toBuffer()).resize(320, 240, { kernel: 'linear' });
  const aside = sharp(ideal).extract({ left: 2, top: 0, width: 318, height: 240 }).extend({ right: 2 });
  for (const image of [halved, aside]) {
    await expect(expectAsSharp(await image.toBuffer(), ideal)).rejects.toThrow(/to be (greater|less) than/);
  }
});
