import { once } from 'node:events';
import { createServer as createHttpServer, type RequestListener } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { type AddressInfo, createServer, type Server } from 'node:net';
import type { Credentials } from './certificate';

/** After so many busy neighbours, the system chooses. */
const NEIGHBOURS_TRIED = 20;
const LAST_PORT = 65_535;
const TLS_HANDSHAKE = 22;

/** Listens on `port`, or on the next that is free, and gives the one taken. */
export async function listen(answer: RequestListener, host: string, port: number, tls?: Credentials): Promise<number> {
  const server = tls ? secureServer(answer, tls) : createHttpServer(answer);
  for (let tried = 0; ; tried++) {
    const candidate = tried < NEIGHBOURS_TRIED && port + tried <= LAST_PORT ? port + tried : 0;
    try {
      await once(server.listen(candidate, host), 'listening');
      return (server.address() as AddressInfo).port;
    } catch (error) {
      if (candidate === 0 || (error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    }
  }
}

/** HTTPS, which also sends on whoever typed the address without `https://`. */
function secureServer(answer: RequestListener, tls: Credentials): Server {
  const secure = createHttpsServer(tls, answer);
  const plain = createHttpServer(({ headers, url }, response) => {
    response.writeHead(307, { Location: encodeURI(`https://${headers.host}`) + url }).end();
  });
  return createServer((socket) => {
    socket.on('error', () => socket.destroy());
    socket.once('data', (first: Buffer) => {
      socket.pause().unshift(first);
      (first[0] === TLS_HANDSHAKE ? secure : plain).emit('connection', socket);
      process.nextTick(() => socket.resume());
    });
  });
}
