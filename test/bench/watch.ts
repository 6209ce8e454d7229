// Measures a page from outside its code.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import sharp from 'sharp';
import { launchBrowser } from '../support/browser';
import { meanDifference } from '../support/detailed';
import { installSpy, spied } from '../support/spy';
import { WINDOW } from './peers';

export const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

/** Clear of every viewer's controls. */
export const MIDDLE = { left: 150, top: 100, width: 700, height: 300 };
export const WHOLE_WINDOW = { left: 0, top: 0, ...WINDOW };
export const greysOf = (image, area = MIDDLE) => sharp(image).extract(area).greyscale().raw().toBuffer();

/** Gives the function that tells the bytes in all of the browser's processes. Linux only. */
export async function memoryOf(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const groupOf = (id) => readFileSync(`/proc/${id}/stat`, 'utf8').split(') ').at(-1).split(' ')[2];
  const leader = processInfo.find(({ type }) => type === 'browser').id;
  const read = (id) => {
    try {
      if (groupOf(id) !== groupOf(leader)) return 0;
      return 1024 * Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))[1]);
    } catch {
      return 0;
    }
  };
  const ids = () => readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  return () => (existsSync('/proc') ? ids().reduce((sum, id) => sum + read(id), 0) : Number.NaN);
}

/** Gives the function that stops sampling and tells the peak. */
export async function watchMemory(browser) {
  const memory = await memoryOf(browser);
  let peak = 0;
  const timer = setInterval(() => (peak = Math.max(peak, memory())), 100);
  return () => clearInterval(timer) ?? (peak || Number.NaN);
}

/** `--no-gpu-compositing` shows how much of a figure is software GL drawing the page itself. */
export const browserOptions = { isWhole: true, compositesOnGpu: true };

/** A cold browser with a blank page, for as long as `use` takes. */
export async function withPage(use, before?) {
  const browser = await launchBrowser(browserOptions);
  try {
    const page = await browser.newPage({ viewport: WINDOW });
    await installSpy(page);
    await page.addInitScript(
      `window.longTasks = []; new PerformanceObserver((list) => longTasks.push(...list.getEntries().map(({ startTime, duration }) => ({ duration, end: performance.timeOrigin + startTime + duration })))).observe({ type: 'longtask', buffered: true })`,
    );
    await before?.(page);
    // The browser is still starting its helpers.
    await pause(1000);
    return await use(page, browser);
  } finally {
    await browser.close();
  }
}

const QUIET_MS = 1500;

const blurred = (greys) =>
  sharp(greys, { raw: { ...MIDDLE, channels: 1 } })
    .resize(14)
    .raw()
    .toBuffer();
const coarseDifference = async (a, b) => meanDifference(await blurred(a), await blurred(b));

/**
 * Runs `action`, and follows `frames` as they come until the picture has stood still, or with `isMoving` until it has
 * come. `like` has the greys of the picture to wait for, where something else might pass for it. `sharpIn` is an area to
 * judge sharpness by, and strictly, in place of the middle.
 */
export async function timePicture(frames, action, { isMoving = false, like, sharpIn } = {}) {
  const start = Date.now();
  await action();
  const greys = (frame) => (frame.middle ??= frame.greysIn(MIDDLE));
  const isPicture = async (frame) => {
    const pixels = await greys(frame);
    if (like) return (await coarseDifference(pixels, like)) < 6;
    return pixels.filter((grey) => grey > 40 && grey < 250).length > 0.15 * pixels.length;
  };
  const isOver = (last) => last && (isMoving || Date.now() - last.time > QUIET_MS) && isPicture(last);
  while (!(await isOver(frames.at(-1)))) {
    if (Date.now() - start > 90_000) throw new Error('No picture came.');
    await pause(500);
  }

  const taken = [...frames];
  const final = await greys(taken.at(-1));
  const firstWhere = async (holds) => {
    for (const frame of taken) if (frame.time > start && (await holds(frame))) return frame.time - start;
  };
  const isAlike = async (frame) => (await coarseDifference(await greys(frame), final)) < 3;
  const judged = (frame) => (sharpIn ? frame.greysIn(sharpIn) : greys(frame));
  const last = await judged(taken.at(-1));
  return {
    start,
    first: await firstWhere(isMoving ? isPicture : isAlike),
    sharp: await firstWhere(async (frame) => meanDifference(await judged(frame), last) < (sharpIn ? 0.03 : 0.3)),
  };
}

/** `timePicture` on the frames of a page in Chromium. */
export async function film(page, action, options) {
  const session = await page.context().newCDPSession(page);
  const frames = [];
  session.on('Page.screencastFrame', ({ data, sessionId }) => {
    // A frame's own stamp is from before it was drawn, which may have taken seconds.
    frames.push({ time: Date.now(), greysIn: (area) => greysOf(Buffer.from(data, 'base64'), area) });
    session.send('Page.screencastFrameAck', { sessionId }).catch(() => {});
  });
  await session.send('Page.startScreencast', { format: 'jpeg', quality: 80 });
  const times = await timePicture(frames, action, options);
  await session.send('Page.stopScreencast');
  return times;
}

/** The browser reports only tasks of 50 ms and more, so that is the least that this can give. */
export const longestOf = (tasks) => Math.max(50, ...tasks.map(({ duration }) => duration));

/** One cold load. Times are milliseconds. */
export function coldLoad(link, url, options = {}) {
  return withPage(async (page) => {
    link.log.length = 0;
    const times = await film(page, () => page.goto(url, { waitUntil: 'commit' }), options);
    const scripts = link.log.filter(({ path, ended }) => path.endsWith('.js') && ended < times.start + times.first);
    const longTasks = await page.evaluate('longTasks');
    return {
      ...times,
      task: longestOf(longTasks),
      longTasks,
      script: scripts.reduce((sum, { bytes }) => sum + bytes, 0),
      textures: (await spied(page)).peakTextureBytes,
      greys: await greysOf(await page.screenshot()),
    };
  });
}

/** Sampling slows the page, so memory has a load of its own. */
export const peakMemory = (url, options) =>
  withPage(async (page, browser) => {
    const stop = await watchMemory(browser);
    await film(page, () => page.goto(url, { waitUntil: 'commit' }), options);
    return stop();
  });
