// What stops working when modules are joined into one file.
import { posix } from 'node:path';

export const USE_NODE =
  'Write "mortise": { "loader": "node" } in package.json, to keep the files and dependencies as they are.';

const PLACE = /\b(__dirname|__filename|__bundleUrl)\b/;
const NAMED_FILE = /new URL\("([^"]+)", __bundleUrl\)/g;

export const HAZARDS: readonly (readonly [sign: RegExp, what: string])[] = [
  [/\.node["'`]|process\.dlopen|node-gyp-build/, 'loads a native add-on'],
  [/\.wasm["'`]/, 'loads a WebAssembly file'],
  [/\bnew (\w+\.)?Worker\d*\((?![^\n]*\beval: true)/, 'starts a worker from a file'],
  [/\brequire\.resolve\(|\bimport_meta\d*\.resolve\(/, 'looks for a package in node_modules'],
  [PLACE, 'looks for files beside its code'],
];

/** The library that a joined file is from, or else the file. */
const ownerOf = (input: string): string => /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(input)?.[1] ?? input;

/** Reads esbuild's output, which has no comments or unused code but a line `// PATH` before each of `inputs`. */
export function* linesByInput(code: string, inputs: ReadonlySet<string>): Generator<[input: string, line: string]> {
  let input: string | undefined;
  for (const line of code.split('\n')) {
    if (line.startsWith('// ') && inputs.has(line.slice(3))) input = line.slice(3);
    if (input !== undefined && !/^\s*(\/\/|\/?\*)/.test(line)) yield [input, line];
  }
}

/** `files` are the bundle's resources. */
export function hazardsIn(code: string, inputs: ReadonlySet<string>, files: ReadonlyMap<string, unknown>): string[] {
  const found = new Map<string, Set<string>>();
  for (const [input, line] of linesByInput(code, inputs)) {
    // A resource that is named from the top of the bundle is found, and a module at the top does not move.
    const text = line.replace(NAMED_FILE, (whole, file: string) => (files.has(posix.normalize(file)) ? '' : whole));
    for (const [sign, what] of HAZARDS) {
      if (!sign.test(text) || (sign === PLACE && !input.includes('/') && files.size > 0)) continue;
      found.set(ownerOf(input), (found.get(ownerOf(input)) ?? new Set<string>()).add(what));
    }
  }
  const all = HAZARDS.map(([, what]) => what);
  return Array.from(found, ([owner, own]) => `${owner} ${all.filter((what) => own.has(what)).join(', and ')}`);
}
