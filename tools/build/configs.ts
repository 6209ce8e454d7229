import { resolve } from 'node:path';
import type { InlineConfig } from 'vite';
import { bareWorkerEntries } from './bare-worker-entries';
import { dracoForBrowsers } from './draco-for-browsers';
import { leanThree } from './lean-three';
import { libheifFile } from './libheif-file';
import { unusedMethods } from './unused-methods';

export const fromRoot = (path: string): string => resolve(import.meta.dirname, '../..', path);

const shared = { root: fromRoot('.'), configFile: false, publicDir: false, logLevel: 'warn' } as const;

/** The command. What is not among the package's `dependencies` is bundled into it. */
export const commandConfig = (dependencies: string[]): InlineConfig => ({
  ...shared,
  ssr: { noExternal: true, external: dependencies },
  build: {
    outDir: 'dist/cli',
    ssr: true,
    target: 'node20',
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: { vantage: fromRoot('src/cli/main.ts') },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});

/**
 * The element, alone or for a host's bundler. Vite's library mode would inline every worker, so this is an ordinary
 * build whose entry keeps its exports.
 */
export function elementConfig(kind: 'standalone' | 'bundler'): InlineConfig {
  const forBundler = kind === 'bundler';
  return {
    ...shared,
    base: './',
    plugins: [libheifFile(), ...(forBundler ? [] : [leanThree(), unusedMethods()])],
    // A host's bundler copies a worker as one file, without looking inside, so there it must need no other.
    worker: {
      plugins: () => [dracoForBrowsers(), bareWorkerEntries()],
      format: 'es',
      rolldownOptions: { output: { codeSplitting: !forBundler } },
    },
    experimental: {
      // The one form that bundlers recognise and follow.
      renderBuiltUrl: (file) => ({ runtime: `new URL(${JSON.stringify(`./${file}`)}, import.meta.url).href` }),
    },
    build: {
      outDir: `dist/${kind}`,
      assetsDir: '',
      assetsInlineLimit: (file) => forBundler && file.endsWith('.wasm'),
      modulePreload: false,
      chunkSizeWarningLimit: 1000,
      license: { fileName: 'licences.md' },
      rolldownOptions: {
        input: { 'vantage-viewer': fromRoot('src/element/index.ts') },
        preserveEntrySignatures: 'exports-only',
        external: forBundler ? [/^three(\/|$)/] : [],
        output: { entryFileNames: '[name].js' },
      },
    },
  };
}
