import { X509Certificate } from 'node:crypto';
import { copyFileSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { beforeAll, describe, expect, test } from 'vitest';
import { zipFiles } from '../../../src/offline/zip/zip';
import { rewriteApp } from '../../../src/tour/site';
import { chartPhoto, chartVideo } from '../../support/chart';
import { copyOf, filesIn, folderOf, packed, servers, vantage } from '../../support/command';
import { APP, scratchFolder } from '../../support/files';

const scratch = scratchFolder();
const serve = servers();
const photo = copyOf(chartPhoto());

/** Sends `path` as it is written, which `fetch` would tidy first. */
function ask({ url, port }, path, options = {}) {
  return new Promise((resolve, reject) => {
    (url.startsWith('https') ? https : http)
      .request({ host: '127.0.0.1', port, path, agent: false, ...options }, async (response) => {
        resolve({ status: response.statusCode, headers: response.headers, body: await buffer(response) });
      })
      .on('error', reject)
      .end();
  });
}

/** The tour that the page opens, and the path of its folder. */
async function ownTour(server) {
  const [, path] = /name="vantage-tour" content="([^"]+)"/.exec(String((await ask(server, '/')).body));
  return { tour: JSON.parse(String((await ask(server, `/${path}`)).body)), base: `/${dirname(path)}/` };
}

test('with no path it serves the app, and takes another port when one is busy', async () => {
  const first = await serve([]);
  expect((await ask(first, '/')).body).toEqual(readFileSync(join(APP, 'index.html')));
  const second = await serve(['--port', first.port]);
  expect(second.port).not.toBe(first.port);
  expect(second.output).toContain(`Port ${first.port} was busy.`);
  expect((await ask(second, '/manifest.webmanifest')).headers['content-type']).toContain('application/manifest+json');
});

describe('a folder', () => {
  const folder = folderOf(scratch, {
    '50% #1 ü?.png': photo,
    'walk.mp4': copyOf(chartVideo()),
    'walk.vtt': 'WEBVTT\n',
    'page.html': '<html>',
    '.private': 'private',
    '.git/config': 'private',
    '../outside.txt': 'private',
    'link.txt': (path) => symlinkSync('../outside.txt', path),
    'alias.txt': (path) => symlinkSync('.private', path),
    up: (path) => symlinkSync('..', path),
  });
  let server = { url: '', port: '' };
  let base = '';
  beforeAll(async () => {
    server = await serve([folder]);
    ({ base } = await ownTour(server));
  });

  test('becomes a tour whose files have their types, and a reload shows a new file', async () => {
    const { tour } = await ownTour(server);
    expect(tour.title).toBe('Holiday');
    const paths = [...tour.scenes.map(({ src }) => src), tour.scenes[1].captions[0].src];
    const answers = await Promise.all(paths.map((path) => ask(server, base + path)));
    expect(answers.map(({ headers }) => headers['content-type'].split(';')[0])).toEqual([
      'image/png',
      'video/mp4',
      'text/vtt',
    ]);
    copyFileSync(chartPhoto(), join(folder, 'yard.png'));
    expect((await ownTour(server)).tour.scenes.at(-1).id).toBe('yard');
  });

  test('answers ranges and validators', async () => {
    const { status, headers, body } = await ask(server, `${base}walk.mp4`, { headers: { Range: 'bytes=10-19' } });
    expect([status, body]).toEqual([206, readFileSync(chartVideo()).subarray(10, 20)]);
    expect((await ask(server, `${base}walk.mp4`, { headers: { 'If-None-Match': headers.etag } })).status).toBe(304);
    expect((await ask(server, `${base}walk.mp4`, { headers: { Range: 'bytes=99999999-' } })).status).toBe(416);
  });

  test.each([
    ...['../outside.txt', '%2e%2e/outside.txt', '..%2foutside.txt', '..%5coutside.txt', '../Holiday/walk.vtt'],
    ...['link.txt', 'up/outside.txt', 'alias.txt', '.private', '%2Eprivate', '.git/config', '%00', '%', ''],
  ])('does not give %j', async (path) => {
    expect((await ask(server, base + path)).status).toBe(404);
  });

  test('only reads, answers only to its own name, and runs no page of the user’s', async () => {
    expect((await ask(server, '/', { method: 'PUT' })).status).toBe(405);
    expect((await ask(server, '/', { headers: { Host: 'elsewhere.test' } })).status).toBe(403);
    expect((await ask(server, `${base}page.html`)).headers['content-security-policy']).toBe('sandbox');
  });
});

test('one file is served without its neighbours', async () => {
  const server = await serve([join(folderOf(scratch, { 'a.png': photo, 'b.png': photo }), 'a.png')]);
  const { base } = await ownTour(server);
  expect([(await ask(server, `${base}a.png`)).status, (await ask(server, `${base}b.png`)).status]).toEqual([200, 404]);
});

test('a zip is served as its folder', async () => {
  const zip = join(scratch, 'Trip.zip');
  const stream = zipFiles([{ path: 'inner/a.png', blob: new Blob([readFileSync(chartPhoto())]) }]);
  writeFileSync(zip, await buffer(stream));
  const server = await serve([zip]);
  const { tour, base } = await ownTour(server);
  expect((await ask(server, base + tour.scenes[0].src)).body).toEqual(readFileSync(chartPhoto()));
});

test('a packed site is served as it is', async () => {
  const { site, tour } = await packed(folderOf(scratch, { 'a.png': photo }));
  expect((await ownTour(await serve([site]))).tour).toEqual(tour);
});

test('a zip of a packed site’s folder opens', async () => {
  const { site, tour } = await packed(folderOf(scratch, { 'a.png': photo }));
  const files = filesIn(site).map((path) => ({
    path: `site/${path}`,
    blob: new Blob([readFileSync(join(site, path))]),
  }));
  writeFileSync(`${site}.zip`, await buffer(zipFiles(files)));
  expect((await ownTour(await serve([`${site}.zip`]))).tour).toEqual(tour);
});

test('a site that is exported from the served app does not take its reloading along', async () => {
  const server = await serve([]);
  const read = async (path) => (await ask(server, `/${path}`)).body;
  const files = await rewriteApp({ title: 'Hall', tour: 'tour.json' }, read);
  const reloads = (worker) => new TextDecoder().decode(worker).includes('page.navigate');
  expect([await read('sw.js'), files.get('sw.js')].map(reloads)).toEqual([true, false]);
});

test('--lan serves HTTPS under a certificate that it keeps, and says what that allows', async () => {
  const env = { XDG_CONFIG_HOME: join(scratch, 'settings') };
  const kept = join(env.XDG_CONFIG_HOME, 'vantage/certificate.pem');
  const first = await serve(['--lan'], { env });
  const ca = new X509Certificate(readFileSync(kept)).toString();
  expect(statSync(kept).mode & 0o777).toBe(0o600);
  expect(first.output).toMatch(/refuses service workers.*adb reverse.*--cert and --key/s);
  // A QR code's modules are cells with a black or a white background.
  expect(first.output.split('[40m').length).toBeGreaterThan(200);
  const typedBare = await ask({ ...first, url: 'http' }, '/?yaw=5');
  expect(typedBare.headers.location).toBe(`${first.url}?yaw=5`);

  const others = [await serve(['--lan'], { env }), await serve(['--cert', kept, '--key', kept])];
  for (const server of [first, ...others]) expect((await ask(server, '/', { ca })).status).toBe(200);
  await Promise.all([first, ...others].map((server) => server.stop()));
});

test.each([
  [['--port', 'eighty'], 'Give a number from 0 to 65535.'],
  [['--cert', 'a.pem'], 'Give both --cert and --key.'],
  [['--cert', 'notes.txt', '--key', 'notes.txt'], 'are not a certificate and its key'],
  [['missing.jpg'], 'missing.jpg: There is no such file or folder.'],
  [['.'], 'It holds no scene.'],
])('%j is refused with the cause', async (args, message) => {
  const { code, output } = await vantage(['serve', ...args], { cwd: folderOf(scratch, { 'notes.txt': 'words' }) });
  expect([code, output]).toEqual([1, expect.stringContaining(message)]);
});
