// What stops a package from working once it is joined, by the signs of it in esbuild's output.
import { HAZARDS, linesByInput } from '../bundle/hazards.js';

export const NEEDS_WASM = 'loads a WebAssembly file';
export const NEEDS_PLACE = 'looks for files beside its code';

const SIGNS: readonly (readonly [sign: RegExp, what: string])[] = [
  ...HAZARDS,
  [/\b__module(Url|Folder|File)\b|\bimport\.meta\b(?!\.env)/, NEEDS_PLACE],
  [
    /(?<!typeof )\b__require\b(?!\("[^"]*"\)|\(\) \{|\.(cache|main)\b)|(?<![.\w$])import\((?!"[^"]*"[,)]|\)|[\w, ]*\) \{)|\bcreateRequire\d*\b|\bmodule\d*\.require\(|\beval\(["']require/,
    'loads modules by names that it works out as it runs',
  ],
];

/** By esbuild's name of each input that has any. */
export function hazardsByInput(code: string, inputs: ReadonlySet<string>): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>();
  for (const [input, line] of linesByInput(code, inputs))
    for (const [sign, what] of SIGNS)
      if (sign.test(line)) found.set(input, (found.get(input) ?? new Set<string>()).add(what));
  return found;
}
