import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';

/** 80 bits: no two files of a site will ever share one. */
const DIGITS = 20;

export const hashOf = (data: string | Uint8Array): string =>
  createHash('sha256').update(data).digest('hex').slice(0, DIGITS);

export async function hashOfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(chunk);
  return hash.digest('hex').slice(0, DIGITS);
}
