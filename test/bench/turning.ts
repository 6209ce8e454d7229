import { ready } from '../support/browser';
import { installHeadset } from '../support/headset';
import { spied } from '../support/spy';
import { detailedPhoto } from './inputs';
import { bareSphere } from './peers';
import { column, inTurn, printRatio } from './report';
import { coldLoad, pause, withPage } from './watch';

const FRAMES = 120;

// A frame's time is that of its callbacks, and of the GPU's work that a read of one pixel waits for.
const TIME_FRAMES = `
  window.frameTime = 0;
  const [request, getContext] = [requestAnimationFrame, HTMLCanvasElement.prototype.getContext];
  HTMLCanvasElement.prototype.getContext = function (type, ...rest) {
    const context = getContext.call(this, type, ...rest);
    if (type === 'webgl2') window.gl = context;
    return context;
  };
  window.requestAnimationFrame = (callback) => request((time) => {
    const [start, draws] = [performance.now(), spy.draws];
    callback(time);
    if (spy.draws > draws) gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    frameTime += performance.now() - start;
  });`;

const OUR_CONTROLS = `
  const element = document.querySelector('vantage-viewer');
  window.lookAt = (yaw) => element.setView({ yaw });
  window.enterVr = () => element.enterVR();
  0`;

/** Milliseconds and draw calls a frame, while the view turns by a degree each frame. */
function turn(url, { inHeadset = false } = {}) {
  const before = async (page) => {
    await page.addInitScript(TIME_FRAMES);
    if (inHeadset) await installHeadset(page);
  };
  return withPage(async (page) => {
    await page.goto(url);
    if (url.includes('/app/')) await ready(page).then(() => page.evaluate(OUR_CONTROLS));
    await page.waitForFunction('window.lookAt');
    if (inHeadset) await page.evaluate('enterVr()');
    // In a headset, the hint about the menu has gone by then.
    await pause(inHeadset ? 6000 : 2000);
    const { draws } = await spied(page);
    const time = await page.evaluate(`(async () => {
      frameTime = 0;
      for (let yaw = 1; yaw <= ${FRAMES}; yaw++) {
        ${inHeadset ? 'turnTo(device, yaw, 0)' : 'lookAt(yaw)'};
        await new Promise(requestAnimationFrame);
      }
      return frameTime;
    })()`);
    return { time: time / FRAMES, draws: ((await spied(page)).draws - draws) / FRAMES };
  }, before);
}

export async function turning({ link, photo, runs }) {
  const [ours, bare] = [link.app({ src: link.url(photo) }), bareSphere(link, photo)];
  for (const inHeadset of [false, true]) {
    const results = await inTurn(runs, {
      ours: () => turn(ours, { inHeadset }),
      bare: () => turn(bare, { inHeadset }),
    });
    const figure = `Frame time while turning${inHeadset ? ', in the emulated headset' : ''}`;
    printRatio(figure, column(results.ours, 'time'), column(results.bare, 'time'), {
      unit: 'ms',
      against: 'a bare sphere',
      most: 1.1,
    });
  }
}

export async function crowds({ link, runs }) {
  const src = link.url(detailedPhoto(4096));
  const spread = (count, index) => ({
    yaw: (137.5 * index) % 360,
    pitch: (Math.asin((2 * index + 1) / count - 1) * 180) / Math.PI,
  });
  const tourOf = (hotspotCount, sceneCount) => {
    const hotspots = Array.from({ length: hotspotCount }, (_, index) => ({
      label: `Spot ${index}`,
      text: 'Words',
      ...spread(hotspotCount, index),
    }));
    const scenes = Array.from({ length: sceneCount }, (_, index) => ({
      id: `${index}`,
      title: `Scene ${index}`,
      src,
      hotspots,
    }));
    return link.app({
      src: link.page(`/crowd-${hotspotCount}-${sceneCount}.json`, JSON.stringify({ version: 1, scenes })),
    });
  };
  const measure = (url) => async () => ({ ...(await turn(url)), first: (await coldLoad(link, url)).first });
  const { few, ...crowded } = await inTurn(runs, {
    few: measure(tourOf(5, 10)),
    '500 hotspots': measure(tourOf(500, 10)),
    '1,000 scenes': measure(tourOf(5, 1000)),
  });
  for (const [name, results] of Object.entries(crowded)) {
    const against = name.includes('hotspots') ? 'with 5' : 'with 10';
    printRatio(`${name}: frame time`, column(results, 'time'), column(few, 'time'), {
      unit: 'ms',
      against,
      most: 1.25,
    });
    printRatio(`${name}: first picture`, column(results, 'first'), column(few, 'first'), {
      unit: 's',
      against,
      most: 1.25,
    });
    printRatio(`${name}: draw calls`, column(results, 'draws'), column(few, 'draws'), { against, most: 1.05 });
  }
}
