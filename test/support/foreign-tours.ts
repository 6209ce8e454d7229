// The direction chart as the files of other viewers' tours, and those viewers themselves.
import { copyFileSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { chartPhoto } from './chart';

const FACE_VIEWS = { f: [0, 0], r: [90, 0], b: [180, 0], l: [-90, 0], u: [0, 90], d: [0, -90] };

/** A cube's face by its first letter. `negative` makes a right eye's. */
export function chartFace(letter, negative = false) {
  const [yaw, pitch] = FACE_VIEWS[letter];
  const filter = `v360=e:flat:h_fov=90:v_fov=90:yaw=${yaw}:pitch=${pitch}:w=512:h=512${negative ? ',negate' : ''}`;
  return chartPhoto('face.png', { filter });
}

/** Writes pictures into `folder`. */
export function pictureWriter(folder) {
  function place(path) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    return join(folder, path);
  }
  return {
    place,
    copy: (picture, path) => copyFileSync(picture, place(path)),
    /** One level: `picture` at this size, in tiles named by `pathOf(column, row)`, which count from 0. */
    async tiles(picture, [width, height = width], tileSize, pathOf) {
      const { data, info } = await sharp(picture).resize(width, height).raw().toBuffer({ resolveWithObject: true });
      for (let top = 0; top < height; top += tileSize) {
        for (let left = 0; left < width; left += tileSize) {
          await sharp(data, { raw: info })
            .extract({ left, top, width: Math.min(tileSize, width - left), height: Math.min(tileSize, height - top) })
            .toFile(place(pathOf(left / tileSize, top / tileSize)));
        }
      }
    },
    /** The faces named by `letters`, one below the other. */
    async strip(letters, size, path) {
      const faces = await Promise.all([...letters].map((letter) => sharp(chartFace(letter)).resize(size).toBuffer()));
      // Halved colour would bleed from each face into the next, and a chart's colour is its measure.
      const format = path.endsWith('.jpg') ? 'jpeg' : 'png';
      await sharp(faces, { join: { across: 1 } })
        .toFormat(format, { chromaSubsampling: '4:4:4' })
        .toFile(place(path));
    },
  };
}

const STAGE = '<!doctype html><body style="margin:0"><div id="stage" style="position:fixed;inset:0"></div>';

async function openStage(page, server, scripts) {
  server.routes.set('/stage.html', (_request, response) => response.setHeader('Content-Type', 'text/html').end(STAGE));
  await page.goto(`${server.origin}/stage.html`);
  for (const url of scripts) await page.addScriptTag({ url });
}

/** Shows a config in Pannellum, as its standalone viewer would. The server has node_modules at /packages/. */
export async function showInPannellum(page, server, configUrl) {
  await openStage(page, server, ['/packages/pannellum/build/pannellum.js']);
  await page.addStyleTag({ url: '/packages/pannellum/build/pannellum.css' });
  await page.addStyleTag({ content: '.pnlm-ui, .pnlm-hotspot-base { opacity: 0 }' });
  await page.evaluate(async (url) => {
    const config = await (await fetch(url)).json();
    const viewer = pannellum.viewer('stage', { ...config, basePath: new URL('.', url).href, autoLoad: true });
    while (!viewer.isLoaded()) await new Promise(requestAnimationFrame);
  }, configUrl);
  return page.locator('.pnlm-hotspot-base');
}

/** Shows the first scene of a `data.js` in Marzipano, with the paths of the Tool's export. */
export async function showInMarzipano(page, server, dataUrl) {
  await openStage(page, server, ['/packages/marzipano/dist/marzipano.js', dataUrl]);
  await page.evaluate((url) => {
    const [data] = APP_DATA.scenes;
    const folder = new URL(`tiles/${data.id}`, url).href;
    const cubeMapPreviewUrl = `${folder}/preview.jpg`;
    const scene = new Marzipano.Viewer(document.getElementById('stage')).createScene({
      source: Marzipano.ImageUrlSource.fromString(`${folder}/{z}/{f}/{y}/{x}.jpg`, { cubeMapPreviewUrl }),
      geometry: new Marzipano.CubeGeometry(data.levels),
      view: new Marzipano.RectilinearView(data.initialViewParameters),
      pinFirstLevel: true,
    });
    for (const { yaw, pitch } of [...data.linkHotspots, ...data.infoHotspots]) {
      const spot = Object.assign(document.createElement('div'), { className: 'spot' });
      spot.style.cssText = 'width:2px;height:2px;margin:-1px';
      scene.hotspotContainer().createHotspot(spot, { yaw, pitch });
    }
    scene.switchTo({ transitionDuration: 0 });
  }, dataUrl);
  return page.locator('.spot');
}
