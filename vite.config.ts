import { readdirSync, writeFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { MANIFEST } from './src/app/pwa/manifest.ts';
import { bareWorkerEntries } from './tools/build/bare-worker-entries.ts';
import { dracoForBrowsers } from './tools/build/draco-for-browsers.ts';
import { headStart } from './tools/build/head-start.ts';
import { leanThree } from './tools/build/lean-three.ts';
import { libheifFile } from './tools/build/libheif-file.ts';
import { unusedMethods } from './tools/build/unused-methods.ts';

const fromRoot = (path: string): string => resolve(import.meta.dirname, path);

/** Lists the app's own files, without the demo, for whatever copies the app into a site. */
function appFileList(): Plugin {
  return {
    name: 'app-file-list',
    writeBundle({ dir = '' }): void {
      const written = readdirSync(dir, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(dir, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
        .filter((path) => !path.startsWith('demo/'));
      writeFileSync(join(dir, 'app-files.json'), JSON.stringify([...written, 'app-files.json', 'sw.js'].sort()));
    },
  };
}

export default defineConfig({
  root: fromRoot('src/app'),
  publicDir: fromRoot('public'),
  cacheDir: fromRoot('.cache/vite'),
  // Relative URLs let the build run from any folder of any host.
  base: './',
  build: {
    outDir: fromRoot('dist/app'),
    emptyOutDir: true,
    chunkSizeWarningLimit: 700,
    // The app's one module passes commands on to the editor, which must not bring them into the first script.
    rolldownOptions: { treeshake: { moduleSideEffects: [{ test: /\/controls\/commands\//, sideEffects: false }] } },
  },
  worker: { plugins: () => [dracoForBrowsers(), bareWorkerEntries()], format: 'es' },
  plugins: [
    leanThree(),
    unusedMethods(),
    libheifFile(),
    headStart(fromRoot('src/app/head-start.ts')),
    appFileList(),
    VitePWA({
      strategies: 'injectManifest',
      srcDir: fromRoot('src/offline/worker'),
      filename: 'sw.ts',
      injectRegister: false,
      manifest: MANIFEST,
      injectManifest: { rollupFormat: 'iife', globPatterns: ['**/*'], globIgnores: ['demo/**', 'assets/libheif-*'] },
    }),
  ],
});
