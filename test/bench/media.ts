import { statSync } from 'node:fs';
import { ready } from '../support/browser';
import { frames, spied } from '../support/spy';
import { ladder, pointCloud, quadTour, stream } from './inputs';
import { BYTES_A_SECOND } from './link';
import { bareHls, barePly } from './peers';
import { column, inTurn, printRatio, printRow } from './report';
import { coldLoad, film, longestOf, pause, withPage } from './watch';

export async function video({ link, photo, runs }) {
  const [playlist, master] = [stream(photo), ladder(photo)];
  const load = (url) => () => coldLoad(link, url, { isMoving: true });
  const { ours, bare, ourChoice, bareChoice } = await inTurn(runs, {
    ours: load(link.app({ src: link.url(playlist) })),
    bare: load(bareHls(link, playlist)),
    ourChoice: load(link.app({ src: link.url(master) })),
    bareChoice: load(bareHls(link, master, { startLevel: -1 })),
  });
  printRatio('HLS: time to the first frame', column(ours, 'first'), column(bare, 'first'), {
    unit: 's',
    against: 'bare hls.js',
    most: 1.2,
  });
  printRatio('The same, with two renditions', column(ourChoice, 'first'), column(bareChoice, 'first'), {
    unit: 's',
    against: 'bare hls.js',
  });

  // Small enough for software GL to keep up with.
  await withPage(async (page) => {
    await page.goto(link.app({ src: link.url(stream(photo, 640, '1M')) }));
    await ready(page);
    const counts = async () => ({
      ...(await spied(page)),
      time: await page.evaluate('document.querySelector("vantage-viewer").t'),
    });
    const during = async () => {
      await pause(700);
      const before = await counts();
      await pause(4000);
      const after = await counts();
      return { uploads: after.uploads - before.uploads, frames: 10 * (after.time - before.time) };
    };
    const playing = await during();
    await page.evaluate('document.querySelector("vantage-viewer").pause()');
    const { uploads } = await during();
    printRatio('Uploads while playing', [playing.uploads], [playing.frames], {
      against: 'the video’s frames',
      most: 1.05,
    });
    printRow('Uploads while paused', uploads, '', '', uploads === 0 ? '0' : '0, **missed**');
  });
}

export async function model({ link, runs }) {
  const load = (withModel) => () =>
    withPage(async (page) => {
      const { sharp } = await film(page, async () => {
        await page.goto(link.app({ src: quadTour(link, withModel) }), { waitUntil: 'commit' });
        // The screen stands still while shaders compile, which must not pass for the end.
        await ready(page);
        await frames(page, 4);
      });
      return sharp;
    });
  const { shown, alone } = await inTurn(runs, { shown: load(true), alone: load(false) });
  printRatio('A scene with an OBJ: until the model shows', shown, alone, {
    unit: 's',
    against: 'its picture alone',
    most: 1.5,
  });
}

export async function points({ link, runs }) {
  const cloud = pointCloud();
  const load = (url) => async () => {
    const { task, longTasks } = await coldLoad(link, url);
    // The page's own start and its WebGL context come before the points are there, whatever their number.
    const { asked } = link.log.find(({ path }) => path.endsWith('.ply'));
    const arriving = asked + (1000 * statSync(cloud).size) / BYTES_A_SECOND / 2;
    return { task, opening: longestOf(longTasks.filter(({ end }) => end > arriving)) };
  };
  const { ours, bare } = await inTurn(runs, {
    ours: load(link.app({ src: link.url(cloud) })),
    bare: load(barePly(link, cloud)),
  });
  const options = { unit: 'ms', against: 'three’s loader', most: 0.1 };
  printRatio(
    'A million points: longest task in opening them',
    column(ours, 'opening'),
    column(bare, 'opening'),
    options,
  );
  printRatio('The same, with the page’s start', column(ours, 'task'), column(bare, 'task'), options);
}
