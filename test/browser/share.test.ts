import { readFileSync } from 'node:fs';
import jsQR from 'jsqr';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { callMenu, chooseItem, enterVr, HEADSET_WINDOW, installHeadset, isInVr, turnHead } from '../support/headset';
import { pick } from '../support/picker';
import { capture, chartError, expectChart, STILL_TOLERANCE, VIDEO_TOLERANCE } from '../support/pixels';
import { browserSuite } from '../support/suite';
import { button, serveTour, twoRooms } from '../support/tours';
import { onViewer, timeOf } from '../support/viewer';

const suite = browserSuite();
const VIEW = { yaw: -50, pitch: 15, fov: 60 };

async function share(page) {
  for (const name of ['More', 'Share']) await button(page, name).click();
}

test('the link, its QR code, the embed code and the picture all show this very view', async () => {
  const film = { id: 'film', src: suite.server.url(chartVideo()), projection: 'equirect' };
  const src = serveTour(suite.server, [...twoRooms(suite.server), film]);
  const options = { viewport: { width: 480, height: 620 }, permissions: ['clipboard-read', 'clipboard-write'] };
  const page = await suite.open({ src }, options);
  await onViewer(page, (viewer, view) => viewer.goTo('film', view).then(() => [viewer.pause(), viewer.seek(3)]), VIEW);
  await share(page);

  await button(page, 'Copy the link').click();
  await page.getByText('Copied').waitFor({ state: 'attached' });
  const link = await page.evaluate('navigator.clipboard.readText()');
  const code = sharp(await page.getByRole('img', { name: 'QR code' }).screenshot()).resize(648, 648, {
    kernel: 'nearest',
  });
  expect(jsQR(new Uint8ClampedArray(await code.ensureAlpha().raw().toBuffer()), 648, 648)?.data).toBe(link);

  const [saved] = await Promise.all([page.waitForEvent('download'), button(page, 'Save a picture').click()]);
  const picture = await capture({ screenshot: async () => readFileSync(await saved.path()) });
  expect(picture).toMatchObject(options.viewport);
  expect(chartError(picture, VIEW)).toBeLessThan(VIDEO_TOLERANCE);

  const embed = await page.getByLabel('Embed in a page').inputValue();
  await page.goto(link);
  await ready(page);
  expect(await timeOf(page)).toBeGreaterThanOrEqual(3);
  await expectChart(page, VIEW, {
    tolerance: VIDEO_TOLERANCE,
    probes: [
      [0.3, 0.3],
      [0.7, 0.5],
    ],
  });
  await page.setContent(embed);
  expect(await page.locator('iframe').getAttribute('src')).toBe(link);
});

test('a headset’s menu leaves VR to share the view that the visitor had', async () => {
  const src = suite.server.url(chartPhoto());
  const page = await suite.open({ src, yaw: 30 }, { before: installHeadset, viewport: HEADSET_WINDOW });
  await enterVr(page);
  await turnHead(page, 20);
  await callMenu(page);
  await chooseItem(page, 'Share', 'Leave VR and share');
  const link = new URL(await page.getByLabel('Link to this view').inputValue());
  expect(Number(link.searchParams.get('yaw'))).toBeCloseTo(50, 0);
  expect(await isInVr(page)).toBe(false);
});

test('a file from the device has no link, but still gives a picture', async () => {
  const page = await suite.open({ src: suite.server.url(chartVideo()) });
  await pick(page, 'Open', chartPhoto());
  await expect.poll(() => onViewer(page, (viewer) => viewer.duration)).toBe(0);
  await ready(page);
  await share(page);
  await page.getByText('only on this device').waitFor();
  const [saved] = await Promise.all([page.waitForEvent('download'), button(page, 'Save a picture').click()]);
  expect(saved.suggestedFilename()).toMatch(/^chart.*\.jpg$/);
  const picture = await capture({ screenshot: async () => readFileSync(await saved.path()) });
  expect(chartError(picture, { yaw: 0, pitch: 0, fov: 70 })).toBeLessThan(STILL_TOLERANCE);
});
