import { createReadStream, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, relative, sep } from 'node:path';
import { APP, MADE, REAL_MEDIA } from './files';

export const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.webp': 'image/webp',
  '.mp4': 'video/mp4',
  '.webm': 'video/webm',
  '.m3u8': 'application/vnd.apple.mpegurl',
  '.vtt': 'text/vtt',
  '.wasm': 'application/wasm',
};

/** Answers with a file as a static host does: with its type, a validator and byte ranges. */
export function sendFile(request, response, path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return response.writeHead(404).end('Not found');
  const headers = {
    'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
    'Accept-Ranges': 'bytes',
    'Cache-Control': 'no-cache',
    ETag: `"${stats.size}-${stats.mtimeMs}"`,
  };
  const ifRange = request.headers['if-range'];
  const range = (!ifRange || ifRange === headers.ETag) && /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '');
  const start = range ? Number(range[1]) : 0;
  const end = Math.min(range?.[2] ? Number(range[2]) : Infinity, stats.size - 1);
  if (range && start > end) return response.writeHead(416, { 'Content-Range': `bytes */${stats.size}` }).end();
  if (range) headers['Content-Range'] = `bytes ${start}-${end}/${stats.size}`;
  response.writeHead(range ? 206 : 200, { ...headers, 'Content-Length': end - start + 1 });
  if (request.method === 'HEAD' || stats.size === 0) return response.end();
  createReadStream(path, { start, end }).pipe(response);
}

/**
 * A loopback server with the built app under a sub-path, the made and real media, and any other `folders` by URL
 * prefix. `routes` maps a path to a handler, or to text or JSON to send; tests may add to it at any time.
 */
export async function startServer({ folders = {}, port = 0 } = {}) {
  const mounts = Object.entries({ '/some/app/': APP, '/made/': MADE, '/real/': REAL_MEDIA, ...folders });
  const routes = new Map();
  const requests = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
    requests.push({ path, method: request.method, range: request.headers.range });
    const route = routes.get(path);
    if (typeof route === 'function') return route(request, response);
    if (route !== undefined) return response.end(typeof route === 'string' ? route : JSON.stringify(route));
    const [prefix, folder] = mounts.findLast(([start]) => path.startsWith(start)) ?? [];
    if (!folder) return response.writeHead(404).end('Not found');
    sendFile(request, response, join(folder, path.slice(prefix.length), path.endsWith('/') ? 'index.html' : ''));
  });
  await new Promise((listening) => server.listen(port, '127.0.0.1', listening));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    port: server.address().port,
    routes,
    requests,
    /** The URL of a file in one of the folders. */
    url(file) {
      const [prefix, folder] = mounts.findLast(([, inside]) => file.startsWith(inside + sep));
      return origin + prefix + relative(folder, file).split(sep).map(encodeURIComponent).join('/');
    },
    /** The app's address with these link parameters. */
    link: (parameters = {}) => `${origin}/some/app/?${new URLSearchParams(parameters)}`.replace(/\?$/, ''),
    async stop() {
      const closed = new Promise((done) => server.close(done));
      server.closeAllConnections();
      await closed;
    },
  };
}
