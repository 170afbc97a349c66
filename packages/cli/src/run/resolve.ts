import { dirname, isAbsolute, resolve } from 'node:path';
import type { CompiledModule } from 'mortise/compiler';

export type Modules = ReadonlyMap<string, CompiledModule>;

export const isMortise = (specifier: string): boolean => /^mortise(\/|$)/.test(specifier);

/** The compiled module that an import means, if it means one. */
export function resolveCompiled(modules: Modules, specifier: string, importer: string | undefined): string | undefined {
  const known = importer && modules.get(importer)?.imports.get(specifier);
  if (known) return known;
  // A specifier that was computed, or whose extension TypeScript rewrote.
  if (!isAbsolute(specifier) && !(importer && specifier.startsWith('.'))) return undefined;
  const path = resolve(dirname(importer ?? '.'), specifier);
  const source = path.replace(/\.([cm]?)js$/, '.$1ts');
  return [path, source, `${source}x`, `${path}.ts`, resolve(path, 'index.ts')].find((each) => modules.has(each));
}
