// Joins the entry points that applications import into one file each: loading a hundred modules takes far longer.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildConsolePage } from './console-page.mjs';

const common = {
  absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
  bundle: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
};

// What both entry points use goes to shared.js, so the other packages load no second copy of it.
const runtime = (name) => `packages/runtime/src/${name}.ts`;
await build({
  ...common,
  entryPoints: { bundle: runtime('index'), 'internal-bundle': runtime('internal') },
  outdir: 'packages/runtime/dist',
  splitting: true,
  chunkNames: 'shared',
});
await build({
  ...common,
  entryPoints: ['packages/annotations/src/mortise.ts'],
  outfile: 'packages/annotations/dist/bundle.js',
  plugins: [
    {
      name: 'one-runtime',
      setup({ onResolve }) {
        onResolve({ filter: /^mortise\/runtime$/ }, () => ({ path: '../../runtime/dist/bundle.js', external: true }));
      },
    },
  ],
});
await buildConsolePage(common.absWorkingDir);
