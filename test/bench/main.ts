// npm run bench -- [PHOTO] [--runs 3] [--only photo,video] [--no-gpu-compositing]
import { statSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { arrivals } from './arrivals';
import { feeds } from './feeds';
import { firefox } from './firefox';
import { detailedPhoto, ownPhoto } from './inputs';
import { kiosk } from './kiosk';
import { largePhotos } from './large-photos';
import { startLink } from './link';
import { model, points, video } from './media';
import { memory, plainPhoto, step, widePhoto } from './photos';
import { realPhotos } from './real-photos';
import { printRow } from './report';
import { saving } from './saving';
import { crowds, turning } from './turning';
import { browserOptions } from './watch';

const PARTS = {
  photo: plainPhoto,
  real: realPhotos,
  firefox,
  memory,
  large: largePhotos,
  wide: widePhoto,
  step,
  turning,
  crowds,
  video,
  model,
  points,
  saving,
  arrivals,
  feeds,
  kiosk,
};

const options = {
  runs: { type: 'string', default: '3' },
  'no-gpu-compositing': { type: 'boolean', default: false },
  only: { type: 'string', default: Object.keys(PARTS).join() },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
browserOptions.compositesOnGpu = !values['no-gpu-compositing'];
const names = values.only.split(',');
if (!names.every((name) => name in PARTS)) throw new Error(`--only takes some of: ${Object.keys(PARTS).join(', ')}.`);

const photo = positionals[0] ? ownPhoto(resolve(positionals[0])) : detailedPhoto();
const link = await startLink();
console.log(
  `A photo of ${(statSync(photo).size / 1e6).toFixed(1)} MB, ${values.runs} runs, ${cpus().length} cores of ${cpus()[0].model}.\n`,
);
printRow('Figure', 'Vantage', 'Against', 'Ratio (range)', 'Target');
printRow(...Array(5).fill('---'));
for (const name of names) await PARTS[name]({ link, photo, runs: Number(values.runs) });
link.stop();
