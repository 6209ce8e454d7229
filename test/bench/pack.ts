// Measures `vantage pack`: its memory on a very large photo, and how its time grows with the number of photos.
// Run `npm run build`, then `npx tsx test/bench/pack.ts`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import sharp from 'sharp';
import { launchBrowser, ready } from '../support/browser';
import { startServer } from '../support/server';
import { installSpy, spied } from '../support/spy';

const COMMAND = resolve(import.meta.dirname, '../../dist/cli/vantage.js');
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
const [FEW, MANY] = [4, 40];
const scratch = mkdtempSync(join(tmpdir(), 'vantage-bench-'));

/** A folder of JPEGs of enlarged noise, each different so that none is packed from another's tiles. */
async function photos(name, count, width) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (let index = 0; index < count; index++) {
    const noise = { width: 1024, height: 512, channels: 3, noise: { type: 'gaussian', mean: 128, sigma: 40 } };
    await sharp(await sharp({ create: noise }).png().toBuffer())
      .resize(width, width / 2)
      .jpeg({ quality: 90, optimiseCoding: false })
      .toFile(join(folder, `${index}.jpg`));
  }
  return folder;
}

function pack(folder) {
  const started = performance.now();
  const output = execFileSync(process.execPath, [
    '--import',
    PRINT_PEAK,
    COMMAND,
    'pack',
    folder,
    '-o',
    `${folder}-site`,
  ]);
  const kilobytes = Number(String(output).trim().split('\n').at(-1));
  return {
    seconds: Number(((performance.now() - started) / 1000).toFixed(1)),
    'peak MB': Math.round(kilobytes / 1024),
  };
}

/** Zooms to one pixel of the photo for each of the screen's, and gives the finest level fetched and the memory used. */
async function zoomIn(browser, server, name, width) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
  await installSpy(page);
  server.requests.length = 0;
  await page.goto(`${server.origin}/sites/${name}-site/?ui=none&fov=${(720 * 360) / width}`);
  await ready(page);
  await page.waitForLoadState('networkidle');
  const levels = server.requests.map(({ path }) => Number(/tiles\/(\d+)\//.exec(path)?.[1] ?? 0));
  const { peakTextureBytes } = await spied(page);
  await page.close();
  return { 'finest level, px': 512 * 2 ** Math.max(...levels), 'texture MB': Math.round(peakTextureBytes / 2 ** 20) };
}

try {
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}`);
  const huge = pack(await photos('huge', 1, 32_768));
  const few = pack(await photos('few', FEW, 4096));
  const many = pack(await photos('many', MANY, 4096));
  const again = pack(join(scratch, 'many'));
  console.table({
    '32768×16384': huge,
    [`${FEW} of 4096×2048`]: few,
    [`${MANY} of 4096×2048`]: many,
    'those again': again,
  });
  const growth = many.seconds / few.seconds;
  console.log(`Ten times the photos took ${growth.toFixed(1)} times as long.`);

  const [browser, server] = await Promise.all([launchBrowser(), startServer({ folders: { '/sites/': scratch } })]);
  try {
    console.table({
      '32768×16384': await zoomIn(browser, server, 'huge', 32_768),
      '4096×2048': await zoomIn(browser, server, 'few', 4096),
    });
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
  if (huge['peak MB'] >= 2000 || growth > 11) {
    console.error('Over budget: the limits are 2 GB, and eleven times as long.');
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
