// Node finds the names that a CommonJS module exports by reading its file, which here holds TypeScript.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { ModuleStore } from './resolve.js';

const require = createRequire(import.meta.url);

/** With Node's own lexer, so that a build of the same code has the same names. */
function exportedNames(modules: ModuleStore, entry: string): Set<string> {
  const { parse }: typeof import('cjs-module-lexer') = require('cjs-module-lexer');
  const names = new Set<string>();
  const paths = new Set([entry]);
  for (const path of paths) {
    try {
      const { exports, reexports } = parse(modules.get(path)?.code ?? readFileSync(path, 'utf8'));
      for (const name of exports) names.add(name);
      for (const specifier of reexports)
        paths.add(modules.resolve(specifier, path) ?? createRequire(path).resolve(specifier));
    } catch {
      // As in Node, a built-in or an ES module gives no names. If a module is missing, running the code says so.
    }
  }
  return names;
}

/** An ES module that exports what `import` would find in the compiled CommonJS module at `path`. */
export function wrapCommonJs(modules: ModuleStore, path: string, isMain: boolean): string {
  const names = [...exportedNames(modules, path)].filter((name) => name !== 'default');
  return [
    "import { Module } from 'node:module';",
    `const exports = Module._load(${JSON.stringify(path)}, undefined, ${isMain});`,
    'export default exports;',
    ...names
      .map((name) => JSON.stringify(name))
      .map((name, index) => `const _${index} = exports?.[${name}]; export { _${index} as ${name} };`),
  ].join('\n');
}
