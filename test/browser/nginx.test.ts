import { once } from 'node:events';
import { chmodSync, cpSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchWithProfile, ready } from '../support/browser';
import { chartPhoto, chartVideo } from '../support/chart';
import { copyOf, folderOf, packed, start } from '../support/command';
import { example } from '../support/docs';
import { dracoWall, expectWall } from '../support/draco-wall';
import { scratchFolder } from '../support/files';
import { TURNED } from '../support/hls';
import { expectChart, VIDEO_TOLERANCE } from '../support/pixels';
import { setAttributes } from '../support/viewer';

const scratch = scratchFolder();
const VIEW = { yaw: -140, pitch: -35, fov: 70 };

async function freePort() {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Serves `site` with the documented configuration. */
async function startNginx(site) {
  const root = join(scratch, 'www');
  cpSync(site, join(root, 'old-town'), { recursive: true });
  // Started by root, nginx reads files as another user.
  chmodSync(scratch, 0o755);
  const port = await freePort();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path temporary;`);
  const location = example('publishing.md', 'nginx').replace('/var/www', root);
  const http = `access_log off; ${temporary.join(' ')} server { listen 127.0.0.1:${port}; ${location} }`;
  writeFileSync(
    join(scratch, 'nginx.conf'),
    `daemon off; pid nginx.pid; error_log stderr notice; events {} http { ${http} }`,
  );
  const env = { PATH: `${process.env.PATH}${delimiter}/usr/sbin` };
  const nginx = start('nginx', ['-e', 'stderr', '-p', scratch, '-c', 'nginx.conf'], { env });
  onTestFinished(() => nginx.stop());
  await nginx.printed(/start worker process/);
  return { url: `http://127.0.0.1:${port}/old-town/`, stop: nginx.stop };
}

/** A browser that keeps its storage, and notes in `complaints` whatever is thrown or breaks the policy. */
async function openBrowser(complaints) {
  const context = await launchWithProfile(join(scratch, 'profile'), {
    isWhole: true,
    viewport: { width: 480, height: 360 },
  });
  onTestFinished(() => context.close());
  context.on('weberror', (event) => complaints.push(event.error().stack));
  context.on(
    'console',
    (message) => /Content.Security.Policy/i.test(message.text()) && complaints.push(message.text()),
  );
  return context.newPage();
}

async function expectEveryScene(page) {
  await ready(page);
  await expectChart(page, VIEW);
  await setAttributes(page, { scene: 'river', yaw: 0, pitch: 0, fov: 70 });
  await expectChart(page, { yaw: 90, pitch: 0, fov: 70 }, { tolerance: VIDEO_TOLERANCE });
  await setAttributes(page, { scene: 'yard' });
  await expectWall(page);
}

test('a packed site runs from a sub-path of nginx under a strict policy, saves, and opens offline', async () => {
  const scenes = [
    { id: 'square', src: 'square.png', view: VIEW, plan: { x: 0.3, y: 0.5 } },
    { id: 'river', src: 'river.mp4', loop: true, captions: [{ src: 'river.vtt' }] },
    { id: 'yard', src: 'square.png', models: [{ src: 'wall.glb' }] },
  ];
  const { site, tour } = await packed(
    folderOf(scratch, {
      'tour.json': { version: 1, title: 'Old town', map: { plan: { src: 'plan.png' } }, scenes },
      'square.png': copyOf(chartPhoto()),
      'plan.png': copyOf(chartPhoto()),
      'river.mp4': copyOf(chartVideo('river.mp4', { filter: TURNED })),
      'river.vtt': 'WEBVTT\n\n00:00.000 --> 00:01.000\nWater\n',
      'wall.glb': await dracoWall(),
    }),
  );
  const nginx = await startNginx(site);
  const headersOf = async (path) => Object.fromEntries((await fetch(nginx.url + path, { method: 'HEAD' })).headers);
  const { 'content-security-policy': policy, 'cache-control': caching } = await headersOf('');
  expect([policy, caching]).toEqual([expect.stringContaining("default-src 'self'"), 'no-cache']);
  expect(policy).not.toMatch(/'unsafe-(eval|inline)'/);
  expect((await headersOf(tour.scenes[0].thumbnail))['cache-control']).toBe('max-age=315360000');

  const complaints = [];
  const online = await openBrowser(complaints);
  await online.goto(nginx.url);
  await ready(online);
  await online.getByRole('button', { name: 'Save offline' }).click();
  await online
    .getByText('Available offline')
    .or(online.getByLabel('Available offline'))
    .first()
    .waitFor({ state: 'attached' });
  const session = await online.context().newCDPSession(online);
  expect(await session.send('Page.getInstallabilityErrors')).toEqual({ installabilityErrors: [] });
  await session.send('Network.clearBrowserCache');
  await online.context().close();
  await nginx.stop();

  // The worker kept each file with its policy, which so holds offline too. Only the first scene was seen before.
  const offline = await openBrowser(complaints);
  const response = await offline.goto(nginx.url);
  expect(response.headers()['content-security-policy']).toBe(policy);
  expect(await offline.title()).toContain('Old town');
  await expectEveryScene(offline);
  await offline.getByRole('button', { name: 'Map', exact: true }).click();
  await offline.locator('.leaflet-image-layer').waitFor();
  expect(complaints).toEqual([]);
});
