import { expect, test, vi } from 'vitest';
import { SeenCache } from '../../src/offline/seen-cache';

test('the oldest files leave the cache of visits when it reaches its limit', async () => {
  const kept = new Map();
  const cache = {
    keys: async () => [],
    put: async ({ url }, response) => kept.set(url, response),
    delete: async (url) => kept.delete(url),
  };
  vi.stubGlobal('location', new URL('https://app.test/'));
  vi.stubGlobal('caches', { has: async () => true, open: async () => cache });
  const seen = new SeenCache({ bytes: 100, files: 10 });
  for (const name of ['a', 'b', 'a', 'c']) await seen.put(`https://app.test/${name}`, new Response(), 40);
  expect([...kept.keys()]).toEqual(['https://app.test/a', 'https://app.test/c']);
});
