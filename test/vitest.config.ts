import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const root = resolve(import.meta.dirname, '..');

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          root,
          include: ['test/**/*.test.ts'],
          exclude: ['test/browser/**', 'test/install.test.ts'],
          // They get only the time that the browser leaves.
          testTimeout: 180_000,
          hookTimeout: 180_000,
        },
      },
      {
        // Mostly npm's work and a build's, with a short look at each result. It too gets what the browser leaves.
        test: {
          name: 'install',
          root,
          include: ['test/install.test.ts'],
          testTimeout: 400_000,
          hookTimeout: 400_000,
          expect: { poll: { timeout: 90_000 } },
        },
      },
      {
        test: {
          name: 'browser',
          root,
          include: ['test/browser/**/*.test.ts'],
          // Software GL takes every core, so one browser runs at a time.
          fileParallelism: false,
          // Each file has its own browser, so they can share the modules that are slow to load.
          isolate: false,
          sequence: { groupOrder: 1 },
          testTimeout: 120_000,
          hookTimeout: 180_000,
          expect: { poll: { timeout: 30_000 } },
        },
      },
    ],
  },
});
