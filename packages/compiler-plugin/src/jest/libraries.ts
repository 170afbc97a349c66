// Installed packages that are ES modules, for a Jest that can only run CommonJS.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const require = createRequire(import.meta.url);
const byFolder = new Map<string, boolean>();

export const OWN_PACKAGES: string = fileURLToPath(new URL('../../../', import.meta.url));

function typeIn(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')).type;
  } catch {
    // Jest and the compiler each report a package.json that is broken.
    return undefined;
  }
}

export function isInModulePackage(folder: string): boolean {
  const file = join(folder, 'package.json');
  const isTop = dirname(folder) === folder || basename(folder) === 'node_modules';
  const isModule =
    byFolder.get(folder) ??
    (existsSync(file) ? typeIn(file) === 'module' : !isTop && isInModulePackage(dirname(folder)));
  byFolder.set(folder, isModule);
  return isModule;
}

export const converterVersion = (): string => require('esbuild/package.json').version;

/** Many a package has ES modules in `.js` files without saying so. esbuild does no harm to one that only looks like it. */
export const mayBeModule = (path: string, text: string): boolean =>
  path.endsWith('.mjs') ||
  (!path.endsWith('.cjs') && (isInModulePackage(dirname(path)) || /^(import|export)[ {*]/m.test(text)));

export function toCommonJs(path: string, text: string): { code: string; map: string } {
  const { transformSync }: typeof import('esbuild') = require('esbuild');
  const { code, map } = transformSync(text, {
    format: 'cjs',
    platform: 'node',
    sourcefile: path,
    sourcemap: 'external',
    sourcesContent: false,
    // In a block, a module may declare `__dirname` or `jest`, which are parameters of Jest's wrapper.
    banner: '"use strict";{',
    footer: '}',
    supported: { 'dynamic-import': false },
    define: {
      'import.meta.url': JSON.stringify(pathToFileURL(path).href),
      'import.meta.filename': JSON.stringify(path),
      'import.meta.dirname': JSON.stringify(dirname(path)),
    },
  });
  return { code, map };
}
