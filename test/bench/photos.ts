import { statSync } from 'node:fs';
import { ready } from '../support/browser';
import { detailOf, idealView, meanDifference } from '../support/detailed';
import { frames, spied } from '../support/spy';
import { detailedPhoto, packedSite } from './inputs';
import { BYTES_A_SECOND } from './link';
import { FOV, peerPages, WINDOW } from './peers';
import { column, inTurn, median, printRatio, printRow } from './report';
import { coldLoad, film, greysOf, pause, peakMemory, WHOLE_WINDOW, withPage } from './watch';

export const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

export const idealGreys = (photo, fov = FOV) => greysOf(idealView(photo, WINDOW, fov));

export function againstBest(figure, { Vantage, ...peers }, options, pick = Math.min) {
  const best = pick(...Object.values(peers).map(median));
  const [against, theirs] = Object.entries(peers).find(([, values]) => median(values) === best);
  printRatio(figure, Vantage, theirs, { ...options, against });
}

export async function plainPhoto({ link, photo, runs }) {
  const pages = { Vantage: link.app({ src: link.url(photo) }), ...peerPages(link, photo) };
  const site = `${link.url(packedSite(photo))}/?fov=${FOV}`;
  const ideal = await idealGreys(photo);
  const { packed, bare, ...loads } = await inTurn(runs, {
    ...mapValues({ ...pages, packed: site }, (url) => () => coldLoad(link, url, { like: ideal })),
    bare: () => coldLoad(link, `${pages.Vantage}&ui=none`, { like: ideal, sharpIn: WHOLE_WINDOW }),
  });
  const each = (read) => mapValues(loads, (results) => results.map(read));
  const sharpTimes = each(({ sharp }) => sharp);

  againstBest(
    'Time to the first picture',
    each(({ first }) => first),
    { unit: 's', most: 0.6 },
  );
  againstBest('Time to the sharp picture', sharpTimes, { unit: 's', most: 0.75 });
  const toTheEdges = column(bare, 'sharp');
  againstBest('The same, to the window’s edges', { ...sharpTimes, Vantage: toTheEdges }, { unit: 's', most: 0.75 });
  const linkTime = Array(runs).fill((1000 * statSync(photo).size) / BYTES_A_SECOND);
  printRatio('The same, against the further goal', toTheEdges, linkTime, {
    unit: 's',
    against: 'the link alone',
    most: 0.9,
  });
  againstBest(
    'Longest main-thread task',
    each(({ task }) => task),
    { unit: 'ms', most: 0.1 },
  );
  againstBest(
    'Peak texture memory',
    each(({ textures }) => textures),
    { unit: 'MiB', most: 0.4 },
  );
  againstBest(
    'Sharpness: detail',
    each(({ greys }) => detailOf(greys) / detailOf(ideal)),
    { least: 1 },
    Math.max,
  );
  againstBest(
    'Sharpness: error',
    each(({ greys }) => meanDifference(greys, ideal)),
    { most: 1 },
  );
  const scripts = each(({ script }) => script);
  printRatio('Script before the first picture', scripts.Vantage, scripts['Photo Sphere Viewer'], {
    unit: 'KiB',
    against: 'Photo Sphere Viewer',
    most: 1,
  });
  againstBest(
    'First picture after `vantage pack`',
    { ...sharpTimes, Vantage: column(packed, 'first') },
    { unit: 's', most: 0.2 },
  );
}

export async function memory({ link, photo, runs }) {
  const pages = { Vantage: link.app({ src: link.url(photo) }), ...peerPages(link, photo) };
  const like = await idealGreys(photo);
  againstBest(
    'Peak memory of the whole browser',
    await inTurn(
      runs,
      mapValues(pages, (url) => () => peakMemory(url, { like })),
    ),
    { unit: 'MiB' },
  );
}

export async function widePhoto({ link, photo }) {
  const wide = detailedPhoto(16384);
  const look = (src) =>
    withPage(async (page) => {
      await film(page, () => page.goto(link.app({ src: link.url(src) })));
      const { peakTextureBytes, draws } = await spied(page);
      await frames(page, 60);
      const idleDraws = (await spied(page)).draws - draws;
      await film(page, () => page.evaluate('document.querySelector("vantage-viewer").fov = 10'));
      return { peakTextureBytes, idleDraws, zoomed: await greysOf(await page.screenshot()) };
    });
  const [usual, large] = [await look(photo), await look(wide)];
  printRow('Draws while nothing changes', usual.idleDraws, '', '', usual.idleDraws === 0 ? '0' : '0, **missed**');
  printRatio('16384 wide: texture memory', [large.peakTextureBytes], [usual.peakTextureBytes], {
    unit: 'MiB',
    against: 'the usual photo',
    most: 1,
  });
  const ideal = await idealGreys(wide, 10);
  printRatio('16384 wide: detail at `fov=10`', [detailOf(large.zoomed)], [detailOf(ideal)], {
    against: 'the ideal view',
    least: 0.9,
  });
}

export async function step({ link, photo, runs }) {
  const next = detailedPhoto(8192, 50);
  const scenes = [
    { id: 'a', src: link.url(photo), hotspots: [{ label: 'On', yaw: 0, pitch: -25, to: 'b', view: 'keep' }] },
    { id: 'b', src: link.url(next) },
  ];
  const src = link.page('/step.json', JSON.stringify({ version: 1, scenes }));
  const like = await idealGreys(next);
  const measure = () =>
    withPage(async (page) => {
      link.log.length = 0;
      const cold = await film(page, () => page.goto(link.app({ src })));
      await ready(page);
      // A visitor looks round before going on.
      while (link.log.some(({ ended }) => !ended)) await pause(200);
      await pause(3000);
      const { first } = await film(
        page,
        () => page.getByRole('button', { name: 'On', exact: true }).dispatchEvent('click'),
        { like },
      );
      return { cold: cold.first, step: first };
    });
  const { results } = await inTurn(runs, { results: measure });
  printRatio('A step to a linked scene, with its fade', column(results, 'step'), column(results, 'cold'), {
    unit: 's',
    against: 'a cold load',
    most: 0.25,
  });
}
