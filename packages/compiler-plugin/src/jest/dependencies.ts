// Jest's `dependencyExtractor`, which decides the tests that `--watch` and `--onlyChanged` run after an edit.

const TYPE_IMPORT = /\b(?:import|export)\s+type\b[^'";]*?\bfrom\s*['"]([^'"\n]+)['"]/g;

/** Jest leaves out `import type`, but here a type decides the wiring and what a configuration may hold. */
export const extract = (code: string, _path: string, byDefault: (code: string) => Set<string>): Set<string> =>
  new Set([...byDefault(code), ...Array.from(code.matchAll(TYPE_IMPORT), ([, specifier]) => specifier as string)]);

export const getCacheKey = (): string => TYPE_IMPORT.source;
