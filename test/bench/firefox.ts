// Firefox has no screencast, so its frames are read from the X server's own memory.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startDisplay } from '../support/engines/display';
import { startFirefox } from '../support/engines/firefox';
import { peerPages, WINDOW } from './peers';
import { againstBest, idealGreys, mapValues } from './photos';
import { column, inTurn } from './report';
import { MIDDLE, pause, timePicture } from './watch';

const LOOK_MS = 25;
/** Their height in pixels. */
const TOOLBARS = 85;

/** The greys of the page's middle, from a screen in XWD format with four bytes a pixel. */
function middleOf(screen, page) {
  const [start, stride] = [screen.readUInt32BE(0) + 12 * screen.readUInt32BE(76), screen.readUInt32BE(48)];
  const greys = Buffer.alloc(MIDDLE.width * MIDDLE.height);
  for (let y = 0, to = 0; y < MIDDLE.height; y++) {
    let from = start + (page.y + MIDDLE.top + y) * stride + 4 * (page.x + MIDDLE.left);
    for (let x = 0; x < MIDDLE.width; x++, from += 4)
      greys[to++] = 0.0722 * screen[from] + 0.7152 * screen[from + 1] + 0.2126 * screen[from + 2] + 0.5;
  }
  return greys;
}

async function coldLoad(url, like) {
  const folder = mkdtempSync(join(tmpdir(), 'vantage-'));
  const display = await startDisplay(['-fbdir', folder, '-nocursor']);
  const browser = await startFirefox(display.env, [
    '--width',
    `${WINDOW.width}`,
    '--height',
    `${WINDOW.height + TOOLBARS}`,
  ]);
  let timer = undefined as NodeJS.Timeout | undefined;
  try {
    const page = await browser.evaluate('({ x: mozInnerScreenX, y: mozInnerScreenY })');
    const size = await browser.evaluate('[innerWidth, innerHeight].join()');
    if (size !== `${WINDOW.width},${WINDOW.height}`) throw new Error(`Firefox's page is ${size} pixels.`);
    // The browser is still starting its helpers.
    await pause(3000);
    const frames = [];
    timer = setInterval(() => {
      const middle = middleOf(readFileSync(join(folder, 'Xvfb_screen0')), page);
      if (!frames.at(-1)?.middle.equals(middle)) frames.push({ time: Date.now(), middle });
    }, LOOK_MS);
    return await timePicture(frames, () => browser.goto(url), { like });
  } finally {
    clearInterval(timer);
    await browser.stop();
    await display.stop();
    rmSync(folder, { recursive: true });
  }
}

export async function firefox({ link, photo, runs }) {
  const pages = { Vantage: link.app({ src: link.url(photo) }), ...peerPages(link, photo) };
  const like = await idealGreys(photo);
  const loads = await inTurn(
    runs,
    mapValues(pages, (url) => () => coldLoad(url, like)),
  );
  for (const [key, figure] of Object.entries({ first: 'first picture', sharp: 'sharp picture' })) {
    const times = mapValues(loads, (results) => column(results, key));
    againstBest(`Firefox: time to the ${figure}`, times, { unit: 's' });
  }
}
