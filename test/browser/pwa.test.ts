import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ready, settled } from '../support/browser';
import { chartPhoto } from '../support/chart';
import { deviceSuite, saveOffline, workerIsReady } from '../support/device';
import { APP } from '../support/files';
import { expectChart } from '../support/pixels';
import { button, serveTour, twoRooms } from '../support/tours';

const newDevice = deviceSuite();

test('it is installable, and after one visit opens what was seen with the server stopped', async () => {
  const device = await newDevice({ isWhole: true });
  const src = serveTour(device.server, twoRooms(device.server));
  const first = await device.open({ src });
  await button(first, 'To the yard').click();
  await workerIsReady(first);
  const session = await device.context.newCDPSession(first);
  expect((await session.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);
  const yard = JSON.stringify(twoRooms(device.server)[1].src);
  await expect.poll(() => first.evaluate(`caches.match(${yard}).then(Boolean)`)).toBe(true);

  await device.server.stop();
  await device.restart();
  const page = await device.open({ src, scene: 'yard', yaw: -30 });
  await expectChart(page, { yaw: 60, fov: 70 });
  await page.goto(device.server.link({ src }));
  await expectChart(page, { fov: 70 });
  await page.goto(device.server.link({ src: 'unseen.jpg' }));
  expect(await settled(page)).toBe('error');
  expect(await page.getByRole('alert').textContent()).toMatch(/unseen\.jpg.*not saved on this device/);
});

test('an update is offered, reloads only when asked, and keeps the library and others’ caches', async () => {
  const device = await newDevice({ folders: { '/other/app/': APP } });
  const page = await device.open({ src: device.server.url(chartPhoto()) });
  await saveOffline(page);
  await page.keyboard.press('Escape');
  await page.evaluate('caches.open("someone-else").then(() => (window.isSamePage = true))');
  const neighbour = await device.context.newPage();
  await neighbour.goto(`${device.server.origin}/other/app/?library`);
  await neighbour.getByText('Nothing is saved yet').waitFor();
  await workerIsReady(neighbour);
  const cachesBefore = await page.evaluate('caches.keys()');

  const worker = readFileSync(join(APP, 'sw.js'), 'utf8').replace('__VANTAGE_SITE__', '__VANTAGE_SITE__2');
  device.server.routes.set('/some/app/sw.js', (_, response) =>
    response.setHeader('Content-Type', 'text/javascript').end(worker),
  );
  await page.bringToFront();
  await page.evaluate('navigator.serviceWorker.ready.then((registration) => registration.update()).then(() => 0)');
  await page.getByText('A new version is ready').waitFor();
  expect(await page.evaluate('window.isSamePage')).toBe(true);
  await Promise.all([page.waitForEvent('load'), button(page, 'Reload').click()]);
  await page.getByText('Available offline').waitFor();
  expect(await page.evaluate('caches.keys()')).toEqual(
    expect.arrayContaining(cachesBefore.filter((name) => !name.includes('/some/app/'))),
  );
});

test('a file that is shared to the app opens, and never reaches the server', async () => {
  const device = await newDevice();
  const page = await device.open({ library: '' });
  await workerIsReady(page);
  await page.evaluate(
    `document.body.insertAdjacentHTML('beforeend', '<form method=post action=share enctype=multipart/form-data><input type=file name=files>')`,
  );
  await page.locator('input[name=files]').setInputFiles(chartPhoto());
  await page.evaluate('document.querySelector("form[action]").submit()');
  await page.waitForURL(/local=/);
  await ready(page);
  await expectChart(page, { fov: 70 });
  expect(device.server.requests.filter(({ method }) => method === 'POST')).toEqual([]);
});
