// Bundles everything that runs in Node: the package in lib/, and the project's own programs in .cache/.
import { readFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';

/** Vite's `?raw` imports. @type {import('esbuild').Plugin} */
const raw = {
  name: 'raw',
  setup(bundler) {
    bundler.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(0, -4)),
    }));
    bundler.onLoad({ filter: /\.wgsl$/ }, ({ path }) => ({ contents: readFileSync(path), loader: 'text' }));
  },
};

/** @type {import('esbuild').BuildOptions} */
const options = {
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['webgpu', '@playwright/test', 'assemblyscript'],
  banner: {
    js: "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
  },
  plugins: [raw],
};

rmSync('lib/chunks', { recursive: true, force: true });
await build({
  ...options,
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
  outdir: 'lib',
  splitting: true,
  chunkNames: 'chunks/[hash]',
});
await build({
  ...options,
  entryPoints: { verify: 'verify/main.ts', bench: 'bench/main.ts', pictures: 'verify/pictures.ts' },
  outdir: '.cache',
});
