import { resolve } from 'node:path';
import { defineConfig } from 'vite';

const fromRoot = (path: string): string => resolve(import.meta.dirname, path);

export default defineConfig({
  root: fromRoot('src/app'),
  publicDir: fromRoot('public'),
  cacheDir: fromRoot('.cache/vite'),
  // Relative URLs let the build run from any folder of any host.
  base: './',
  build: { outDir: fromRoot('dist/app'), emptyOutDir: true, chunkSizeWarningLimit: 700 },
  worker: { format: 'es' },
});
