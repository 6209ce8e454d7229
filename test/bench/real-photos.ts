import { join } from 'node:path';
import sharp from 'sharp';
import { ownPhoto } from './inputs';
import { startLink } from './link';
import { peerPages } from './peers';
import { againstBest, mapValues } from './photos';
import { inTurn } from './report';
import { coldLoad } from './watch';

/** Whole spheres, which every peer can show. */
const NAMES = ['Hellbrunn25.jpg', 'cerro-toco-0.jpg', 'charles-street.jpg', 'leadenhall_market_6k.jpg'];

/** Cameras' own files that arrive at once, from `VANTAGE_MEDIA`. */
export async function realPhotos({ runs }) {
  const folder = process.env.VANTAGE_MEDIA;
  if (!folder) return console.log('Real photos are skipped: VANTAGE_MEDIA is not set.');
  const link = await startLink(Infinity);
  for (const name of NAMES) {
    const photo = ownPhoto(join(folder, 'photos', name));
    const { width } = await sharp(photo).metadata();
    const pages = { Vantage: link.app({ src: link.url(photo) }), ...peerPages(link, photo, width) };
    const times = mapValues(pages, (url) => async () => (await coldLoad(link, url)).sharp);
    againstBest(`${name}, ${width} wide, at once: sharp picture`, await inTurn(runs, times), { unit: 's', most: 1 });
  }
  link.stop();
}
