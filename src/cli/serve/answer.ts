import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { extname } from 'node:path';
import send from 'send';
import { hashOf } from '../hash';
import { printError } from '../terminal';

/** A file on disk, or one made for the occasion. `isUsers` marks a file that is no part of the app. */
export type Resource = { path: string; isUsers: boolean } | { bytes: Uint8Array; name: string };

/** The resource at a URL's path, which is still encoded and has no slash at its start. */
export type Site = (path: string) => Promise<Resource | undefined>;

const MADE_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
};

export function answerFrom(site: Site): RequestListener {
  return (request, response) => {
    answer(site, request, response).catch((error: unknown) => {
      printError(error);
      refuse(response, 500, 'The terminal that runs vantage serve says what went wrong.');
    });
  };
}

async function answer(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  response.setHeader('Cache-Control', 'no-cache').setHeader('X-Content-Type-Options', 'nosniff');
  if (!isOwnHost(request)) return refuse(response, 403, 'Open this server as localhost, or by its IP address.');
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return refuse(response.setHeader('Allow', 'GET, HEAD'), 405, 'This server only reads.');
  }
  const resource = await site((request.url ?? '/').replace(/[?#].*/s, '').slice(1));
  if (!resource) return refuse(response, 404, 'Not found');
  if ('bytes' in resource) return sendMade(request, response, resource.bytes, resource.name);
  // A web page among the user's files must not run as the app.
  if (resource.isUsers) response.setHeader('Content-Security-Policy', 'sandbox');
  send(request, encodeURI(resource.path), { dotfiles: 'allow', index: false, cacheControl: false }).pipe(response);
}

/** A web page can point a name of its own at this machine, and so read the files. HTTPS gives that away by itself. */
function isOwnHost({ headers, socket }: IncomingMessage): boolean {
  const name = (headers.host ?? 'localhost').replace(/:\d+$/, '').replace(/^\[|\]$/g, '');
  return 'encrypted' in socket || isIP(name) !== 0 || /(^|\.)localhost$/i.test(name);
}

function sendMade(request: IncomingMessage, response: ServerResponse, bytes: Uint8Array, name: string): void {
  const tag = `"${hashOf(bytes)}"`;
  response.setHeader('ETag', tag);
  if (request.headers['if-none-match']?.includes(tag)) return void response.writeHead(304).end();
  const type = MADE_TYPES[extname(name)] ?? 'application/octet-stream';
  response.writeHead(200, { 'Content-Type': type, 'Content-Length': bytes.length }).end(bytes);
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(text);
}
