import { copyFileSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { dropOn } from '../support/drop';
import { scratchFolder } from '../support/files';
import { TURNED } from '../support/hls';
import { squaresObj } from '../support/models';
import { pick } from '../support/picker';
import { expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { browserSuite } from '../support/suite';
import { button } from '../support/tours';
import { onViewer } from '../support/viewer';

const suite = browserSuite();
const scratch = scratchFolder();
const turned = () => chartPhoto('yard.jpg', { filter: TURNED });

function copied(from, ...path) {
  mkdirSync(join(scratch, ...path.slice(0, -1)), { recursive: true });
  copyFileSync(from, join(scratch, ...path));
  return join(scratch, ...path);
}

async function openLibrary(before) {
  const page = await suite.newPage();
  await before?.(page);
  await page.goto(suite.server.link({ library: '' }));
  await button(page, 'Open').waitFor();
  return page;
}

test('several files of any name become a tour, and none leaves the device', async () => {
  const page = await openLibrary();
  const uploads = [];
  page.on('request', (request) => {
    const path = decodeURI(request.url())
      .replace(suite.server.origin, '')
      .replace(/assets.*/, '');
    if (request.method() !== 'GET' || /100|庭/.test(path)) uploads.push(request.url());
  });
  await pick(page, 'Open', [copied(chartPhoto(), '100% #1.dat'), copied(turned(), '庭 2.mp4')]);
  await expectChart(page, { fov: 70 });
  await button(page, 'Scenes').click();
  await button(page, '庭 2').click();
  await button(page, 'Scenes').click();
  await expectChart(page, { yaw: 90, fov: 70 });
  expect(uploads).toEqual([]);
});

test.for(['chosen', 'dropped'])('a folder that is %s opens its tour, whatever the case of its names', async (way) => {
  copied(turned(), 'house', 'Photos', 'Cafe\u0301.JPG');
  writeFileSync(
    join(scratch, 'house/visit.json'),
    JSON.stringify({ version: 1, scenes: [{ id: 'a', src: 'photos\\café.jpg' }] }),
  );
  const page = await openLibrary();
  if (way === 'chosen') {
    await button(page, 'Link or folder').click();
    await pick(page, 'Choose a folder', join(scratch, 'house'));
  } else await dropOn(page, join(scratch, 'house'));
  await expectChart(page, { yaw: 90, fov: 70 });
  expect(await onViewer(page, (viewer) => viewer.scene)).toBe('a');
});

test('a model’s textures are no scenes of their own', async () => {
  const files = [copied(chartPhoto(), 'statue', 'A skin.png'), copied(turned(), 'statue', 'yard.jpg')];
  const model = { 'm.obj': squaresObj('m.mtl', ['skin']), 'm.mtl': 'newmtl skin\nmap_Kd .\\a skin.png' };
  for (const [name, text] of Object.entries(model)) {
    files.push(join(scratch, 'statue', name));
    writeFileSync(files.at(-1), text);
  }
  const page = await openLibrary();
  await pick(page, 'Open', files);
  await ready(page);
  const titles = await onViewer(page, ({ viewer }) => viewer.visit.open.value.tour.scenes.map(({ title }) => title));
  expect(titles).toEqual(['m', 'yard']);
});

test('a pasted file and a typed link open', async () => {
  const page = await openLibrary();
  await page.evaluate(
    (bytes) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([new Uint8Array(bytes)], 'image.png'));
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    [...readFileSync(turned())],
  );
  await expectChart(page, { yaw: 90, fov: 70 });
  await button(page, 'Link or folder').click();
  await page.getByLabel('Address of a photo').fill(suite.server.url(chartPhoto()));
  await page.keyboard.press('Enter');
  await expectChart(page, { fov: 70 });
});

test('a file that the system opens the app with is shown', async () => {
  const fake = `Object.defineProperty(window, 'launchQueue', { value: { setConsumer: (consumer) => (window.launch = consumer) } })`;
  const page = await openLibrary((fresh) => fresh.addInitScript(fake));
  await page.evaluate(
    `launch({ files: [{ getFile: async () => new File([await (await fetch('${suite.server.url(turned())}')).blob()], 'a.jpg') }] })`,
  );
  await expectChart(page, { yaw: 90, fov: 70 });
});

test('a local video of 5 GB plays, which no page could hold in memory', async () => {
  const path = copied(chartVideo(), 'long.mp4');
  // A box of size 0 runs to the end of the file, which stays sparse on disk.
  writeFileSync(path, Buffer.from('\0\0\0\0free', 'latin1'), { flag: 'a' });
  truncateSync(path, 5 * 2 ** 30);
  const page = await openLibrary();
  await pick(page, 'Open', path);
  await ready(page);
  await expectChart(
    page,
    { fov: 70 },
    {
      tolerance: VIDEO_TOLERANCE,
      probes: [
        [0.3, 0.3],
        [0.7, 0.5],
      ],
    },
  );
});
