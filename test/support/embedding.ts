// What the examples in docs/embedding.md need round them, and what they must then do.
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { chartPhoto } from './chart';
import { copyOf, filesIn } from './command';
import { dracoWall, expectWall } from './draco-wall';
import { hlsTs, TURNED } from './hls';
import { expectChart, VIDEO_TOLERANCE } from './pixels';
import { onViewer } from './viewer';

/** A page whose viewers fill the window. */
export const hostPage = (body) =>
  `<!doctype html><link rel="icon" href="data:,"><style>body{margin:0}vantage-viewer{height:100vh;width:100%}iframe{border:0;display:block}</style><body>${body}`;

/** The files that the examples name, and a model, for `folderOf`. */
export async function exampleMedia() {
  const stream = dirname(hlsTs({ filter: TURNED }));
  return {
    'wall.glb': await dracoWall(),
    'square.jpg': copyOf(chartPhoto('chart.jpg')),
    ...Object.fromEntries(filesIn(stream).map((name) => [`river/${name}`, copyOf(join(stream, name))])),
  };
}

/** The example "Driving it from script" has run, or is running. */
export async function expectDrivenTour(page) {
  await expect.poll(() => page.title()).toBe('The square');
  await expectChart(page, { yaw: 60, pitch: 0, fov: 70 });
  await page.getByRole('button', { name: 'To the river' }).press('Enter');
  await expect.poll(() => page.title()).toBe('The river');
  await expectChart(page, { yaw: 90, pitch: 0, fov: 70 }, { tolerance: VIDEO_TOLERANCE });
}

/** A model takes the one worker that the examples do not. */
export async function expectModel(page) {
  const tour = { version: 1, scenes: [{ id: 'yard', src: 'square.jpg', models: [{ src: 'wall.glb' }] }] };
  await onViewer(page, (viewer, all) => viewer.load(all).then(() => viewer.setView({ yaw: 0, pitch: 0 })), tour);
  await expectWall(page);
}
