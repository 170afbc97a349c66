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

await build({ ...common, entryPoints: ['packages/runtime/src/index.ts'], outfile: 'packages/runtime/dist/bundle.js' });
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
