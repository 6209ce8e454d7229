import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { APP, MADE, ROOT } from '../support/files';
import { TYPES } from '../support/server';

export const BYTES_A_SECOND = 20e6 / 8;
const SLICE = 16_384;
const FOLDERS = { '/app/': APP, '/made/': MADE, '/packages/': join(ROOT, 'node_modules') };

const compressed = new Map();

function bodyOf(path) {
  if (!/\.(js|css|html|json|m3u8)$/.test(path)) return { bytes: readFileSync(path), headers: {} };
  if (!compressed.has(path)) compressed.set(path, gzipSync(readFileSync(path)));
  return { bytes: compressed.get(path), headers: { 'Content-Encoding': 'gzip' } };
}

/** A loopback server whose responses all share one link, of 20 Mbit/s unless told. Text is gzipped. */
export async function startLink(bytesASecond = BYTES_A_SECOND) {
  const pages = new Map();
  const log = [];
  let freeAt = 0;

  async function send(response, bytes) {
    if (bytesASecond === Infinity) return response.end(bytes);
    for (let at = 0; at < bytes.length && !response.destroyed; at += SLICE) {
      const slice = bytes.subarray(at, at + SLICE);
      // A timer that fires late may catch up a little, or the link would be slower than it says.
      freeAt = Math.max(freeAt, performance.now() - 15) + (1000 * slice.length) / bytesASecond;
      await new Promise((done) => setTimeout(done, freeAt - performance.now()));
      response.write(slice);
    }
    response.end();
  }

  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://localhost').pathname).replace(/\/$/, '/index.html');
    const [prefix, folder] = Object.entries(FOLDERS).find(([start]) => path.startsWith(start)) ?? [];
    const file = folder && join(folder, path.slice(prefix.length));
    if (!pages.has(path) && !(file && statSync(file, { throwIfNoEntry: false }))) return response.writeHead(404).end();
    const { bytes, headers } = pages.get(path) ?? bodyOf(file);
    const entry = { path, bytes: bytes.length, asked: Date.now(), ended: undefined };
    log.push(entry);
    response.writeHead(200, {
      ...headers,
      'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Length': bytes.length,
    });
    await send(response, bytes);
    entry.ended = Date.now();
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    log,
    url: (file) => `${origin}/made/${file.slice(MADE.length + 1)}`,
    app: (parameters) => `${origin}/app/?${new URLSearchParams({ fov: 60, ...parameters })}`,
    /** Serves this text, and gives its address. */
    page(path, text) {
      pages.set(path, { bytes: gzipSync(text), headers: { 'Content-Encoding': 'gzip' } });
      return origin + path;
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
