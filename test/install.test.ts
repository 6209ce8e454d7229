import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { chartPhoto } from './support/chart';
import { copyOf, filesIn, folderOf, succeed } from './support/command';
import { example } from './support/docs';
import { exampleMedia, expectDrivenTour, expectModel, hostPage } from './support/embedding';
import { ROOT, scratchFolder } from './support/files';
import { expectChart } from './support/pixels';
import { startRegistry } from './support/registry';
import { browserSuite } from './support/suite';

const scratch = scratchFolder();
const suite = browserSuite({ prefersMesa: true, folders: { '/scratch/': scratch } });
const registry = await startRegistry();
afterAll(() => registry.stop());
const repository = join(scratch, 'repository');
const VIEW = { yaw: -140, pitch: -35, fov: 70 };

// What `npm test` and the user's own settings tell npm must not reach these runs.
const inherited = Object.keys(process.env).filter((name) => /^npm_|^INIT_CWD$|^NODE_ENV$|_proxy$/i.test(name));
const env = {
  ...Object.fromEntries(inherited.map((name) => [name, undefined])),
  npm_config_userconfig: join(scratch, 'no-settings'),
  npm_config_registry: registry.url,
  npm_config_cache: join(scratch, 'cache'),
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};
const npm = (cwd, ...args) => succeed('npm', args, { cwd, env });
const node = (cwd, code) =>
  succeed(process.execPath, ['--input-type=module', '-e', code], { cwd, env: { NO_COLOR: '1' } });

let fromGit = null;

/** The project's sources as a repository of their own, so that no build of it touches the one under test. */
beforeAll(async () => {
  const sources = [
    'package.json',
    'tsconfig.json',
    'vite.config.ts',
    '.gitignore',
    'LICENSE',
    'public',
    'src',
    'tools',
    'docs',
  ];
  for (const name of sources) cpSync(join(ROOT, name), join(repository, name), { recursive: true });
  // The registry packs each package anew, so the lock file's hashes do not hold for it.
  const lock = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  for (const locked of Object.values(lock.packages)) delete locked.integrity;
  writeFileSync(join(repository, 'package-lock.json'), JSON.stringify(lock));
  const git = (...args) =>
    succeed('git', ['-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args], { cwd: repository });
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'Sources');
  // It takes most of a minute, which the other tests can share.
  fromGit = installInto('from-git', `git+${pathToFileURL(repository)}`);
  fromGit.catch(() => {});
});

async function installInto(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  await npm(project, 'install', '--prefix', '.', source);
  return project;
}

async function expectToPack(project) {
  const photos = folderOf(scratch, { 'chart.png': copyOf(chartPhoto()) });
  await succeed(join(project, 'node_modules/.bin/vantage'), ['pack', photos, '--out', 'site'], { cwd: project });
  const page = await suite.newPage();
  await page.goto(`${suite.server.url(join(project, 'site'))}/?${new URLSearchParams(VIEW)}`);
  await expectChart(page, VIEW);
}

describe('installed from the tarball', () => {
  let project = '';
  beforeAll(async () => {
    // The install from git builds the sources. Here the build under test stands in for another.
    await npm(repository, 'pkg', 'set', `scripts.build=cp -R ${JSON.stringify(join(ROOT, 'dist'))} dist`);
    const output = await npm(repository, 'pack', '--pack-destination', scratch);
    project = await installInto('from-tarball', join(scratch, output.match(/^vantage-viewer-.*\.tgz$/m)[0]));
  });

  test('it packs a folder whose site passes the direction chart', () => expectToPack(project));

  test('a server can import it, and finds nothing internal', async () => {
    for (const entry of ['vantage-viewer', 'vantage-viewer/standalone']) {
      const names = await node(project, `console.log(Object.keys(await import('${entry}')).join(' '))`);
      expect(names.trim()).toBe('TransformTrack VantageViewer regionCentre regionContains');
    }
    await expect(node(project, `import 'vantage-viewer/dist/cli/vantage.js'`)).rejects.toThrow('PATH_NOT_EXPORTED');
    expect(existsSync(join(project, 'node_modules/vantage-viewer/src'))).toBe(false);
  });

  test('its types check by themselves, and hide what is internal', async () => {
    const code = `import type { Tour } from 'vantage-viewer';
      const tour: Tour = { version: 1, scenes: [{ id: 'a', src: 'a.jpg' }] };
      const viewer = document.createElement('vantage-viewer');
      viewer.addEventListener('viewchange', ({ detail }) => detail.yaw.toFixed());
      await viewer.load(tour);
      // @ts-expect-error
      viewer.viewer;
      // @ts-expect-error
      viewer.setView({ yaw: 'left' });`;
    writeFileSync(join(project, 'typed.mts'), code);
    const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', 'typed.mts'];
    expect(await succeed(join(ROOT, 'node_modules/.bin/tsc'), options, { cwd: project })).toBe('');
  });

  describe('in a Vite project', () => {
    const config = () => ({ root: project, base: './', configFile: false, logLevel: 'error' });
    beforeAll(async () => {
      cpSync(folderOf(scratch, await exampleMedia()), join(project, 'public'), { recursive: true });
      writeFileSync(join(project, 'index.html'), hostPage('<script type="module" src="main.js"></script>'));
      const ownThree = "import { Vector3 } from 'three';\nwindow.own = new Vector3();\n";
      const drive = `window.drive = async () => {\n${example('embedding.md', 'Driving it from script')}};`;
      writeFileSync(join(project, 'main.js'), ownThree + example('embedding.md', 'A bundler') + drive);
    });

    async function expectExamples(url) {
      const page = await suite.newPage();
      const warnings = [];
      page.on('console', (message) => warnings.push(message.text()));
      await page.goto(url);
      await expectChart(page, { yaw: 30, pitch: 0, fov: 70 });
      await page.evaluate('drive()');
      await expectDrivenTour(page);
      await expectModel(page);
      expect(warnings.join('\n')).not.toContain('Multiple instances of Three.js');
    }

    test('the examples run from a build, which holds three once', async () => {
      await build(config());
      const dist = join(project, 'dist');
      const scripts = filesIn(dist).filter((path) => path.endsWith('.js') && !path.includes('worker'));
      const text = scripts.map((path) => readFileSync(join(dist, path), 'utf8')).join();
      expect(text.match(/Multiple instances of Three\.js/g)).toHaveLength(1);
      await expectExamples(`${suite.server.url(dist)}/`);
    });

    test('the examples run on the development server', async () => {
      const server = await createServer({ ...config(), server: { host: '127.0.0.1', port: 0, watch: null } });
      onTestFinished(() => server.close());
      await expectExamples((await server.listen()).resolvedUrls.local[0]);
    });
  });
});

test('installed from a git URL, it packs a folder whose site passes the direction chart', async () => {
  await expectToPack(await fromGit);
});
