import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { deviceSuite, isAvailable, saveOffline } from '../support/device';
import { scratchFolder } from '../support/files';
import {
  aim,
  aimAtItem,
  callMenu,
  chooseItem,
  enterVr,
  expectEyes,
  HEADSET_WINDOW,
  installHeadset,
  isInVr,
  panelTexts,
  press,
} from '../support/headset';
import { hlsByteRanges, hlsEncrypted, hlsFmp4, hlsMaster, hlsTs, mediaPlaylist, serveLive } from '../support/hls';
import { pick } from '../support/picker';
import { expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { sendFile } from '../support/server';
import { button, serveTour, twoRooms } from '../support/tours';
import { onViewer, skipFades, swapEyes, timeOf } from '../support/viewer';

const newDevice = deviceSuite();
const scratch = scratchFolder();
const openCard = (page, title) =>
  button(page, title)
    .click()
    .then(() => ready(page));
const chooseOption = (page, title, name) =>
  button(page, `Options for ${title}`)
    .click()
    .then(() => button(page, name).click());

/** A playlist behind a redirect, whose segments differ only in their queries. */
function serveSigned(server) {
  const segments = [0, 1, 2, 3].map((index) => `segment?n=${index}&token=a%2Fb`);
  server.routes.set('/watch', (_, response) => response.writeHead(302, { Location: '/cdn/list?token=1' }).end());
  server.routes.set('/cdn/list', mediaPlaylist(segments));
  server.routes.set('/cdn/segment', (request, response) =>
    sendFile(request, response, join(dirname(hlsTs()), `index${/n=(\d)/.exec(request.url)[1]}.ts`)),
  );
  return `${server.origin}/watch?v=1`;
}

test('videos that were never opened play and seek after a restart with no server', async () => {
  const device = await newDevice();
  const { server } = device;
  const files = {
    mp4: chartVideo(),
    ts: hlsTs(),
    fmp4: hlsFmp4(),
    ranges: hlsByteRanges(),
    aes: hlsEncrypted(),
    master: hlsMaster({ audio: ['en', 'de'], subtitles: ['fr'] }),
  };
  const videos = [
    ...Object.entries(files).map(([id, file]) => ({ id, src: server.url(file) })),
    { id: 'signed', src: serveSigned(server) },
  ];
  const src = serveTour(server, [{ id: 'photo', src: server.url(chartPhoto()) }, ...videos], { title: 'Films' });
  await saveOffline(await device.open({ src }));
  expect(server.requests.filter(({ path }) => path.includes('video-256'))).toEqual([]);
  await server.stop();
  await device.restart();

  const page = await device.open({ library: '' });
  await isAvailable(page);
  await openCard(page, 'Films');
  const playAll = async (scenes) => {
    await skipFades(page);
    for (const [index, { id }] of scenes.entries()) {
      await onViewer(page, (viewer, [scene, yaw]) => viewer.goTo(scene, { yaw }).then(() => viewer.seek(2.6)), [
        id,
        40 * index,
      ]);
      await expect.poll(() => timeOf(page), { message: id }).toBeGreaterThan(2.8);
      await expectChart(page, { yaw: 40 * index, fov: 70 }, { tolerance: VIDEO_TOLERANCE });
    }
  };
  await playAll(videos);
  const ranged = await page.evaluate(async (url) => {
    const answers = await Promise.all(
      ['bytes=4-7', 'bytes=-2', 'bytes=4-99999999', 'bytes=99999999-'].map((Range) =>
        fetch(url, { headers: { Range } }),
      ),
    );
    return [...answers.map(({ status }) => status), await answers[0].text()];
  }, videos[0].src);
  expect(ranged).toEqual([206, 206, 206, 416, 'ftyp']);

  await page.goto(server.link({ src }));
  await isAvailable(page);
  await playAll([videos[0], ...videos.slice(-2)]);
  expect(await onViewer(page, ({ viewer }) => viewer.visit.playback.value.quality.options.value)).toEqual([]);
});

test('a single file from the device is kept, as it was corrected', async () => {
  const device = await newDevice();
  const page = await device.open({ library: '' });
  await pick(page, 'Open', chartPhoto('porch_TB.jpg', { stereo: 'bottom-top' }));
  await swapEyes(page);
  await saveOffline(page);
  await device.server.stop();
  await device.restart();

  const later = await device.open({ library: '' });
  await isAvailable(later);
  await openCard(later, 'porch_TB');
  await expectChart(later, { fov: 70 });
});

test('what is saved after a link has failed is the picture on screen, under its own link', async () => {
  const device = await newDevice();
  const src = device.server.url(chartPhoto());
  const page = await device.open({ src });
  await onViewer(page, (viewer) => viewer.setAttribute('src', '/gone.jpg'));
  await button(page, 'Dismiss').click();
  await saveOffline(page);
  await isAvailable(await device.open({ src }));
});

test('a visit to a saved copy outlasts a forced reload, another quality and a failed update', async () => {
  const device = await newDevice();
  const { server } = device;
  const page = await device.open({
    src: serveTour(server, [{ id: 'film', src: server.url(hlsMaster()) }], { title: 'Film' }),
  });
  await saveOffline(page);
  await page.goto(server.link({ library: '' }));
  await openCard(page, 'Film');
  const session = await device.context.newCDPSession(page);
  await Promise.all([page.waitForEvent('load'), session.send('Page.reload', { ignoreCache: true })]);
  const width = () => onViewer(page, ({ viewer }) => viewer?.visit.playback.value?.video.videoWidth);
  await expect.poll(width).toBe(512);

  await button(page, 'Available offline').click();
  await page.getByLabel('Quality').selectOption({ index: 1 });
  await expect.poll(width).toBe(256);

  server.routes.clear();
  await page.goto(server.link({ library: '' }));
  await chooseOption(page, 'Film', 'Update');
  await page.getByText('Not updated').waitFor();
  await isAvailable(page);
});

test('a download pauses, outlives its browser and goes on inside the file', async () => {
  const device = await newDevice();
  const bytes = readFileSync(chartVideo());
  const asked = [];
  let stalled = null;
  device.server.routes.set('/film.mp4', (request, response) => {
    asked.push(request.headers.range);
    const start = Number(/\d+/.exec(request.headers.range ?? '0'));
    const range = start > 0 && { 'Content-Range': `bytes ${start}-${bytes.length - 1}/${bytes.length}` };
    response.writeHead(range ? 206 : 200, { ETag: '"1"', 'Content-Length': bytes.length - start, ...range });
    if (start === 0) {
      response.write(bytes.subarray(0, 5000));
      stalled = response;
    } else if (device.isMended) response.end(bytes.subarray(start));
  });
  const [hall] = twoRooms(device.server, { hall: { hotspots: [] } });
  const page = await device.open({
    src: serveTour(device.server, [hall, { id: 'film', src: '/film.mp4' }], { title: 'Half' }),
  });
  await button(page, 'Save offline').click();
  // A reset makes the browser drop the bytes that the page has not read yet.
  const bytesReceived = () =>
    page.evaluate(`new Promise((done) => {
      indexedDB.open('vantage:/some/app/:library').onsuccess = ({ target: { result } }) => {
        result.transaction('tours').objectStore('tours').getAll().onsuccess = ({ target }) =>
          done(target.result[0].draft.progress?.bytes ?? 0);
        result.close();
      };
    })`);
  await button(page, 'Pause saving').waitFor();
  await expect.poll(bytesReceived).toBeGreaterThanOrEqual(statSync(chartPhoto('hall.jpg')).size + 5000);
  stalled.destroy();
  await expect.poll(() => asked).toContain('bytes=5000-');
  await button(page, 'Pause saving').click();
  await page.getByText(/kB of \d+ kB · Paused/).waitFor();
  await button(page, 'Resume').click();
  await button(page, 'Pause saving').waitFor();
  expect(await page.getByText('Available offline').count()).toBe(0);

  await device.restart();
  device.isMended = true;
  device.server.requests.length = asked.length = 0;
  const tabs = await Promise.all([device.open({ library: '' }), device.open({ library: '' })]);
  for (const tab of tabs) await isAvailable(tab);
  expect(asked).toEqual(['bytes=5000-']);
  expect(device.server.requests.filter(({ path }) => path.includes('hall'))).toEqual([]);
});

test('a live stream, a sign-in page and a full disk are each named, and leave the saved tour alone', async () => {
  const device = await newDevice();
  const { server } = device;
  const [hall] = twoRooms(server, { hall: { hotspots: [] } });
  const page = await device.open({ src: serveTour(server, [hall], { title: 'Good' }) });
  // Before the first write, since Chromium looks up the room that is left only now and then.
  const session = await device.context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: server.origin, quotaSize: 15e6 });
  await saveOffline(page);
  server.routes.set('/members.jpg', '<!doctype html><title>Sign in</title>');
  server.routes.set('/large.mp4', (_, response) =>
    response.end(Buffer.concat([readFileSync(chartVideo()), Buffer.from('\0\0\0\0free'), Buffer.alloc(30e6, 'abc')])),
  );
  const cases = [
    [serveLive(server), /live stream/],
    ['/members.jpg', /members\.jpg.*web page.*Sign in/],
    ['/large.mp4', /large\.mp4.*full/],
  ];
  for (const [src, message] of cases) {
    await page.goto(server.link({ src: serveTour(server, [hall, { id: 'bad', src }]) }));
    await button(page, 'Save offline').click();
    expect(await page.getByRole('alert').textContent()).toMatch(message);
    expect(await page.getByText('Available offline').count()).toBe(0);
    await button(page, 'Cancel').click();
    await button(page, 'Save offline').waitFor();
  }
  await server.stop();
  await button(page, 'Library').click();
  await openCard(page, 'Good');
  await expectChart(page, { fov: 70 });
});

test('a tour is renamed, repaired, updated, exported, deleted, and imported on another device', async () => {
  const device = await newDevice();
  const { server } = device;
  const src = serveTour(server, [...twoRooms(server), { id: 'film', src: server.url(hlsMaster()) }], {
    title: 'House',
  });
  const page = await device.open({ src });
  await saveOffline(page);
  await page.getByLabel('Quality').selectOption({ index: 1 });
  await expect.poll(() => server.requests.some(({ path }) => path.endsWith('video-256-3.ts'))).toBe(true);
  await isAvailable(page);

  await page.evaluate(`new Promise((done) => {
    indexedDB.open('vantage:/some/app/:library').onsuccess = ({ target: { result } }) => {
      const writing = result.transaction('parts', 'readwrite');
      writing.objectStore('parts').openCursor().onsuccess = ({ target }) => target.result.delete();
      writing.oncomplete = done;
    };
  })`);
  await page.goto(server.link({ library: '' }));
  await button(page, 'Repair').waitFor();
  expect(await page.getByText('Available offline').count()).toBe(0);
  await button(page, 'Repair').click();
  await isAvailable(page);

  server.routes.get(new URL(src).pathname).start = 'yard';
  await chooseOption(page, 'House', 'Rename');
  await page.getByLabel('Title').fill('<b>Home</b>');
  await page.keyboard.press('Enter');
  const other = await device.open({ src });
  await button(other, 'Older copy saved').click();
  await button(other, 'Update').click();
  await isAvailable(other);
  await other.close();

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    chooseOption(page, '<b>Home</b>', 'Export as zip'),
  ]);
  await download.saveAs(join(scratch, 'home.zip'));
  await chooseOption(page, '<b>Home</b>', 'Delete');
  await button(page, 'Delete from this device').click();
  await page.getByText('Nothing is saved yet').waitFor();

  const second = await newDevice();
  const fresh = await second.open({ library: '' });
  await pick(fresh, 'Import a zip', join(scratch, 'home.zip'));
  await isAvailable(fresh);
  await second.server.stop();
  await fresh.goto(second.server.link({ library: '' }));
  await openCard(fresh, '<b>Home</b>');
  await expectChart(fresh, { yaw: 130, fov: 70 });
  await onViewer(fresh, (viewer) => viewer.goTo('film'));
  await expect.poll(() => timeOf(fresh)).toBeGreaterThan(0.2);

  await page.goto(server.link({}) + new URL(fresh.url()).search);
  await page.getByText('is in the library of another device').waitFor();
});

test('a visit by ray alone opens a saved tour offline, follows a link, reads, plays, seeks and leaves', async () => {
  const device = await newDevice({ viewport: HEADSET_WINDOW });
  const { server } = device;
  const film = {
    src: server.url(hlsTs({ stereo: 'top-bottom', seconds: 20 })),
    stereo: 'top-bottom',
    loop: true,
    hotspots: [],
  };
  const saving = await device.open({ src: serveTour(server, twoRooms(server, { yard: film }), { title: 'House' }) });
  await saveOffline(saving);
  await saving.goto(server.link({ src: server.url(chartPhoto('porch.png')) }));
  await saveOffline(saving);
  await server.stop();
  await device.restart();

  const page = await device.open({ library: '' }, installHeadset);
  await openCard(page, 'porch');
  await enterVr(page);
  await callMenu(page);
  await chooseItem(page, 'Library', 'House');
  await aim(page, -20);
  await expect.poll(() => panelTexts(page)).toContain('The well');
  await press(page);
  expect(await panelTexts(page)).toContain('Dug in <b>1620</b>.');
  await chooseItem(page, 'Close');
  await aim(page, 20);
  await press(page);
  await aim(page, 0, -89);
  await expectEyes(page, { yaw: 40 }, { stereo: true, tolerance: VIDEO_TOLERANCE });
  await callMenu(page);
  await chooseItem(page, 'Pause');
  await aimAtItem(page, 'Seek', 0.75);
  await press(page);
  expect(await timeOf(page)).toBeCloseTo(15, 0);
  await chooseItem(page, 'Play');
  await expect.poll(() => timeOf(page)).toBeGreaterThan(15.6);
  await chooseItem(page, 'Exit VR');
  expect(await isInVr(page)).toBe(false);
});
