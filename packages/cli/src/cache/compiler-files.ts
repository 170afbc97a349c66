import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

/**
 * Reads the compiler's own code, so that it counts among the inputs. A version number would miss a checkout that was
 * built again. Node reads ES modules in a way that `recordInputs` cannot hear.
 */
export function readCompiler(): void {
  const folders = ['#compiler/compile', 'mortise/ajv', './inputs.js'].map((each) => dirname(require.resolve(each)));
  for (const folder of folders) {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory()) folders.push(join(folder, entry.name));
      else if (/\.c?js$/.test(entry.name)) readFileSync(join(folder, entry.name));
    }
  }
  for (const file of ['#runtime', '../run/compile-process.js']) readFileSync(require.resolve(file));
  // Each library where Node would look for it, since an install may put another version nearer.
  const { dependencies } = JSON.parse(readFileSync(require.resolve('mortise/package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    const places = require.resolve.paths(name)?.map((folder) => join(folder, name, 'package.json'));
    const found = places?.find((path) => statSync(path, { throwIfNoEntry: false }));
    if (found) readFileSync(found);
  }
}
