// Builds the console's page, with its libraries and their licences, into the package.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

function licenceOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  if (!file) throw new Error(`${name} has no licence file, so the console's page cannot include it.`);
  return `${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8')}`;
}

export async function buildConsolePage(root) {
  const outdir = join(root, 'packages/console/dist/page');
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [
      { in: 'packages/console/page/main.tsx', out: 'page' },
      { in: 'packages/console/page/styles/page.css', out: 'page' },
      { in: 'packages/console/page/graph/layout-worker.ts', out: 'layout' },
    ],
    outdir,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    define: { 'process.env.NODE_ENV': '"production"' },
    metafile: true,
    logLevel: 'warning',
  });
  const libraries = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const licences = [...new Set(libraries)].map((folder) => licenceOf(join(root, folder)));
  writeFileSync(join(outdir, 'LICENSES.txt'), licences.sort().join('\n\n'));
}
