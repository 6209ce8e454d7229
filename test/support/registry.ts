// A registry on loopback that offers what is in node_modules, so that installing needs no network.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, dirname, join } from 'node:path';
import { ROOT } from './files';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

export async function startRegistry() {
  const installed = Object.keys(readJson(join(ROOT, 'package-lock.json')).packages)
    .filter((path) => path && existsSync(join(ROOT, path, 'package.json')))
    .map((path) => ({ folder: join(ROOT, path), name: path.replace(/.*node_modules\//, '') }));

  const server = createServer((request, response) => {
    const asked = decodeURIComponent(request.url.slice(1));
    const { folder } = installed[/^tarballs\/(\d+)\.tgz$/.exec(asked)?.[1]] ?? {};
    if (folder) {
      // No install needs source maps, and they are much of the bulk.
      const skipped = ['--exclude', `${basename(folder)}/node_modules`, '--exclude', '*.map'];
      const args = ['-c', '-f', '-', ...skipped, '-C', dirname(folder), basename(folder)];
      return spawn('tar', args, { stdio: ['ignore', 'pipe', 'inherit'] }).stdout.pipe(response);
    }
    const versions = installed.flatMap(({ folder, name }, index) => {
      if (name !== asked) return [];
      const manifest = readJson(join(folder, 'package.json'));
      return [[manifest.version, { ...manifest, dist: { tarball: `${url}tarballs/${index}.tgz` } }]];
    });
    response.writeHead(versions.length > 0 ? 200 : 404, { 'Content-Type': 'application/json' });
    response.end(JSON.stringify({ name: asked, 'dist-tags': {}, versions: Object.fromEntries(versions) }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  return {
    url,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
