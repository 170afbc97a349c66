// Joins the entry points that applications import into one file each: loading a hundred modules takes far longer.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildForBrowsers } from './browser/build.mjs';
import { buildConsolePage } from './console-page.mjs';

const common = {
  absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
  bundle: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
};

// joined.js has all the code, and also exports what the other packages may use. `mortise/runtime` and `mortise` each
// pick the public names from it, so that neither loads the other on the way.
const folder = 'packages/runtime';
const { metafile } = await build({ ...common, entryPoints: [`${folder}/src/index.ts`], metafile: true, write: false });
const names = Object.values(metafile.outputs)[0].exports.join(', ');
const publicNamesOf = (path) => `export { ${names} } from '${path}';\n`;
const joining = {
  ...common,
  stdin: {
    contents: "export * from './index.js'; export * from './internal.js';",
    resolveDir: join(common.absWorkingDir, folder, 'src'),
  },
};
await build({ ...joining, outfile: `${folder}/dist/joined.js` });
await buildForBrowsers(join(common.absWorkingDir, folder), { ...joining, outfile: `${folder}/dist/joined.browser.js` });
for (const ending of ['js', 'browser.js']) {
  await writeFile(join(common.absWorkingDir, folder, `dist/bundle.${ending}`), publicNamesOf(`./joined.${ending}`));
  await build({
    ...common,
    entryPoints: ['packages/annotations/src/mortise.ts'],
    outfile: `packages/annotations/dist/bundle.${ending}`,
    plugins: [
      {
        name: 'one-runtime',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /^mortise\/runtime$/ }, ({ path }) => ({ path, namespace: 'public' }));
          onLoad({ filter: /./, namespace: 'public' }, () => ({
            contents: publicNamesOf(`../../runtime/dist/joined.${ending}`),
          }));
          onResolve({ filter: /\/dist\/joined\./ }, ({ path }) => ({ path, external: true }));
        },
      },
    ],
  });
}
// Each isolated bundle's process loads this. Either form works, so it does no harm if tsc writes the file again.
await build({
  ...common,
  entryPoints: ['packages/framework/src/child/serve.ts'],
  outfile: 'packages/framework/dist/child/serve.js',
  platform: 'node',
  plugins: [
    {
      name: 'own-code-only',
      setup: ({ onResolve }) =>
        onResolve({ filter: /^([^.#]|#runtime$)/ }, ({ path, kind }) =>
          kind === 'entry-point' ? undefined : { path, external: true },
        ),
    },
  ],
});
await buildConsolePage(common.absWorkingDir);
