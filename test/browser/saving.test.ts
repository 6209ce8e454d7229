import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { DOWNLOADER_ACCEPTS } from '../../src/offline/messages';
import { zipFiles } from '../../src/offline/zip/zip';
import { ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { deviceSuite, isAvailable, saveOffline, workerIsReady } from '../support/device';
import { scratchFolder } from '../support/files';
import { callMenu, chooseItem, enterVr, HEADSET_WINDOW, installHeadset, panelTexts } from '../support/headset';
import { hlsMaster, hlsTs, mediaPlaylist } from '../support/hls';
import { capture, chartError, expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { sendFile, startServer } from '../support/server';
import { button, serveTour } from '../support/tours';
import { onViewer, swapEyes, timeOf } from '../support/viewer';

const newDevice = deviceSuite();
const scratch = scratchFolder();
const swapped = () => chartPhoto('porch_TB.jpg', { stereo: 'bottom-top' });

/** How far the first card's cover is from a level view of the chart, 70° high. */
async function coverError(page) {
  const bytes = await page
    .locator('.cover img')
    .evaluate(async ({ src }) => [...new Uint8Array(await (await fetch(src)).arrayBuffer())]);
  return chartError(await capture({ screenshot: () => Buffer.from(bytes) }), { fov: 70 });
}

/** As in WebKit's private sessions. */
function refuseBlobs() {
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (value, ...key) {
    if (value instanceof Blob) throw new DOMException('Error preparing Blob/File data', 'UnknownError');
    return put.call(this, value, ...key);
  };
}

test('a zip from another site opens offline by its link, also where the database refuses blobs', async () => {
  const device = await newDevice();
  const zip = join(scratch, 'house.zip');
  const files = ['hall.jpg', 'yard.jpg'].map((path) => ({ path, blob: new Blob([readFileSync(chartPhoto(path))]) }));
  writeFileSync(zip, Buffer.from(await new Response(zipFiles(files)).arrayBuffer()));
  const elsewhere = await startServer();
  elsewhere.routes.set('/house.zip', (request, response) =>
    sendFile(request, response.setHeader('Access-Control-Allow-Origin', '*'), zip),
  );
  const src = `${elsewhere.origin}/house.zip`;
  const page = await device.open({ src }, (tab) => tab.addInitScript(refuseBlobs));
  await saveOffline(page).finally(() => elsewhere.stop());
  await device.server.stop();

  await page.reload();
  await ready(page);
  await isAvailable(page);
  await onViewer(page, (viewer) => viewer.goTo('yard'));
  await expectChart(page, { fov: 70 });
});

test('a copy takes a later correction, spares the network by its link, and is not offered again once deleted', async () => {
  const device = await newDevice();
  const { server } = device;
  const scenes = [
    { id: 'porch', src: server.url(swapped()) },
    { id: 'film', src: server.url(hlsMaster()) },
  ];
  const src = serveTour(server, scenes, { title: 'House' });
  const page = await device.open({ src });
  await saveOffline(page);
  await page.keyboard.press('Escape');
  await swapEyes(page);

  server.requests.length = 0;
  await page.goto(server.link({ src, scene: 'film' }));
  await expect.poll(() => timeOf(page)).toBeGreaterThan(1.2);
  expect(server.requests.filter(({ path }) => path.endsWith('.ts'))).toEqual([]);

  await button(page, 'Library').click();
  await button(page, 'House').click();
  await ready(page);
  await expectChart(page, { fov: 70 });

  await button(page, 'Library').click();
  for (const name of ['Options for House', 'Delete', 'Delete from this device']) await button(page, name).click();
  await page.getByText('Nothing is saved yet').waitFor();
  await page.goBack();
  await page.getByText('It was deleted').waitFor();
  expect(await button(page, 'Try again').count()).toBe(0);
});

test('the tab in front takes a download from a suspended one, and a video that does not play is not called saved', async () => {
  const device = await newDevice();
  const { server } = device;
  // Whole as far as its boxes go, in a codec that no browser has.
  const film = Buffer.from(readFileSync(chartVideo(), 'latin1').replaceAll('avc1', 'apch'), 'latin1');
  let isHeld = true;
  server.routes.set('/film.mov', (_, response) => isHeld || response.end(film));
  const src = serveTour(server, [
    { id: 'hall', src: server.url(chartPhoto()) },
    { id: 'film', src: '/film.mov' },
  ]);
  const watchWakeLock = () => {
    navigator.wakeLock.request = async () => (window.wakeLock = Object.assign(new EventTarget(), { release() {} }));
  };
  const behind = await device.open({ src }, (tab) => tab.addInitScript(watchWakeLock));
  await button(behind, 'Save offline').click();
  await expect.poll(() => server.requests.some(({ path }) => path === '/film.mov')).toBe(true);
  await behind.waitForFunction('window.wakeLock');
  // It keeps its lock, and none of its timers fires again.
  await behind.evaluate(() => {
    for (let timer = setTimeout(() => {}); timer > 0; timer--) clearInterval(timer);
  });
  isHeld = false;

  const front = await device.open({ library: '' });
  expect(await front.getByRole('alert').textContent()).toMatch(/film\.mov.*ProRes/);
  expect(await front.getByText('Available offline').count()).toBe(0);
});

test('by ray alone, a stream is saved at the best that the headset plays, and another size is chosen', async () => {
  const device = await newDevice({ viewport: HEADSET_WINDOW });
  const { server } = device;
  const master = hlsMaster();
  // More than a phone would take.
  const dear = readFileSync(master, 'utf8').replace('BANDWIDTH=256000', 'BANDWIDTH=40000000');
  const src = server.url(join(dirname(master), 'dear.m3u8'));
  server.routes.set(new URL(src).pathname, dear);
  const page = await device.open({ src }, installHeadset);
  await enterVr(page);
  await callMenu(page);
  await chooseItem(page, 'Pause', 'Save offline');
  await expect.poll(() => panelTexts(page)).toContain('Available offline');
  await chooseItem(page, 'Available offline');
  expect(String(await panelTexts(page))).toContain('512 × 256 · H.264 · 20 MB · suggested');
  await chooseItem(page, 'Quality');
  await chooseItem(page, '256 × 128 · H.264 · 64 kB');
  await expect.poll(async () => String(await panelTexts(page))).toMatch(/Available offline.*256 × 128/s);
  await page.goto(server.link({ library: '' }));
  expect(await coverError(page)).toBeLessThan(VIDEO_TOLERANCE);
});

test('on an iPhone a cover is a wide view, and Install explains itself until a browser offers its own dialog', async () => {
  const device = await newDevice({ viewport: { width: 300, height: 600 } });
  const asIphone = () =>
    Object.defineProperties(navigator, { standalone: { value: false }, maxTouchPoints: { value: 5 } });
  const page = await device.open({ src: device.server.url(chartPhoto()) }, (tab) => tab.addInitScript(asIphone));
  await saveOffline(page);
  for (const name of ['More', 'Install']) await button(page, name).click();
  await page.getByRole('dialog', { name: 'Install' }).getByText('Add to Home Screen').waitFor();
  for (const name of ['Close', 'Library']) await button(page, name).click();
  expect(await coverError(page)).toBeLessThan(VIDEO_TOLERANCE);

  await page.evaluate(() =>
    dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt: () => (window.wasAsked = true) })),
  );
  await button(page, 'Install').click();
  await page.waitForFunction('window.wasAsked');
});

test('a new link to a stream whose token ran out carries its download on, and a share that finds no room says so', async () => {
  const device = await newDevice();
  const { server } = device;
  const session = await device.context.newCDPSession(device.context.pages()[0]);
  await session.send('Storage.overrideQuotaForOrigin', { origin: server.origin, quotaSize: 15e6 });
  const saved = [];
  const tokenOf = ({ url }) => url.split('?')[1];
  server.routes.set('/film.m3u8', (request, response) =>
    response.end(mediaPlaylist([0, 1, 2, 3].map((index) => `${index}.ts?${tokenOf(request)}`))),
  );
  for (const index of [0, 1, 2, 3]) {
    server.routes.set(`/${index}.ts`, (request, response) => {
      const isSaving = request.headers.accept === DOWNLOADER_ACCEPTS;
      if (isSaving && index === 3 && tokenOf(request) === 'old') return response.writeHead(403).end();
      if (isSaving && !request.headers.range) saved.push(index);
      sendFile(request, response, join(dirname(hlsTs()), `index${index}.ts`));
    });
  }
  const page = await device.open({ src: '/film.m3u8?old' });
  await button(page, 'Save offline').click();
  await page.getByText('refused access (403)').waitFor();
  await page.goto(server.link({ src: '/film.m3u8?new' }));
  await saveOffline(page);
  expect(saved.sort()).toEqual([0, 1, 2, 3]);

  await workerIsReady(page);
  await page.evaluate(() => {
    document.body.innerHTML = '<form method=post action=share enctype=multipart/form-data><input type=file name=files>';
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(2e7)], 'large.jpg'));
    document.querySelector('input').files = transfer.files;
    document.forms[0].submit();
  });
  await page.getByText('The browser could not store it').waitFor();
});
