/** Answers a request with a stored file, or with the range of it that the request names (RFC 9110, section 14). */
export function answerWithBlob(request: Request, blob: Blob, file: { type?: string; etag?: string }): Response {
  const headers = new Headers({ 'Accept-Ranges': 'bytes', 'Content-Type': file.type ?? 'application/octet-stream' });
  if (file.etag) headers.set('ETag', file.etag);
  const condition = request.headers.get('If-Range');
  const isRanged = request.method === 'GET' && (condition === null || condition === file.etag);
  const range = isRanged ? parseRange(request.headers.get('Range'), blob.size) : undefined;
  if (range && range.start >= range.end) {
    headers.set('Content-Range', `bytes */${blob.size}`);
    return new Response(null, { status: 416, headers });
  }
  const body = range ? blob.slice(range.start, range.end) : blob;
  if (range) headers.set('Content-Range', `bytes ${range.start}-${range.end - 1}/${blob.size}`);
  headers.set('Content-Length', String(body.size));
  return new Response(request.method === 'HEAD' ? null : body, { status: range ? 206 : 200, headers });
}

/** `end` is exclusive. A header that is malformed or names several ranges is ignored, as a server may. */
function parseRange(header: string | null, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=\s*(\d*)-(\d*)$/i.exec(header ?? '') ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size } : undefined;
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: last ? Math.min(size, Number(last) + 1) : size };
}
