/** Serves a `share` of a file from its start, and gives the response, for the test to end or to drop. */
export function servePartly(server, path, bytes, share = 0.85) {
  const cut = Math.round(share * bytes.length);
  return new Promise((asked) =>
    server.routes.set(path, (_, response) => {
      response.writeHead(200, { 'Content-Length': bytes.length }).write(bytes.subarray(0, cut));
      asked({ end: () => response.end(bytes.subarray(cut)), drop: () => response.destroy() });
    }),
  );
}
