// The files of a bundle that Node loads: each compiled module where its source was, among the package's other files.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import type { Compilation, CompiledModule } from '#compiler/compile';
import { MANIFEST } from '#framework/cli';
import { inlined, placeOf, sourcePlaceOf } from './sources.js';

const require = createRequire(import.meta.url);

const MAP = /\/\/# sourceMappingURL=data:application\/json;base64,(\S+)\n$/;
/** Hidden files, sources, and what earlier builds made. */
const LEFT_OUT = /(^|\/)\.|\.([cm]?ts|tsx|tgz|tsbuildinfo)$|^tsconfig.*\.json$/;

/** The ending tells Node the format where the package's `type` does not. */
export function outputOf({ root, modules }: Compilation, path: string, type: unknown): string {
  const isModule = modules.get(path)?.format === 'module';
  const isPlain = !/\.[cm][jt]s$/.test(path) && isModule === (type === 'module');
  return placeOf(root, path).replace(/\.[cm]?[jt]sx?$/, isPlain ? '.js' : isModule ? '.mjs' : '.cjs');
}

/** What `npm publish` would take, going by `files`, .npmignore or .gitignore. */
export async function publishedFiles(root: string, json: { files?: unknown }): Promise<Map<string, Uint8Array>> {
  const packlist: (tree: object) => Promise<string[]> = require('npm-packlist');
  const paths = await packlist({
    path: root,
    package: { files: json.files },
    isProjectRoot: true,
    edgesOut: new Map(),
  });
  // A storage from a trial launch holds configurations, and so secrets.
  const storages = paths.flatMap((path) => /^(.+\/)storage\.json$/.exec(path)?.[1] ?? []);
  const isStored = (path: string): boolean =>
    storages.some((folder) => path.startsWith(folder) && existsSync(join(root, folder, 'bundles')));
  const kept = paths
    .map((path) => posix.normalize(path))
    .filter((path) => !LEFT_OUT.test(path) && posix.basename(path) !== MANIFEST && !isStored(path));
  return new Map(kept.map((path) => [path, readFileSync(join(root, path))]));
}

/** Only the specifiers change, so that every line stays where its source map has it. */
export function moduleFiles(compilation: Compilation, type: unknown): Map<string, Uint8Array> {
  const { root, modules } = compilation;
  const { preProcessFile }: typeof import('typescript') = require('typescript');
  const files = new Map<string, Uint8Array>();

  const convert = (path: string, { code, imports }: CompiledModule, output: string): string => {
    const from = (place: string): string => posix.relative(posix.dirname(output), place).replace(/^(?!\.\.\/)/, './');
    const [, encoded = ''] = MAP.exec(code) ?? [];
    let text = code.replace(MAP, '');
    for (const { fileName, pos } of preProcessFile(text, true, true).importedFiles.toSorted((a, b) => b.pos - a.pos)) {
      const target = imports.get(fileName) ?? (fileName.startsWith('.') ? join(dirname(path), fileName) : undefined);
      if (!target || !(modules.has(target) || statSync(target, { throwIfNoEntry: false })?.isFile())) continue;
      // Such as JSON, which is not compiled.
      if (!modules.has(target)) files.set(placeOf(root, target), readFileSync(target));
      const specifier = from(modules.has(target) ? outputOf(compilation, target, type) : placeOf(root, target));
      const start = text.indexOf(fileName, pos);
      text = text.slice(0, start) + specifier + text.slice(start + fileName.length);
    }
    const map = JSON.parse(Buffer.from(encoded, 'base64').toString());
    const sources = [from(sourcePlaceOf(root, path))];
    return text + inlined({ ...map, file: posix.basename(output), sourceRoot: '', sources, sourcesContent: undefined });
  };

  for (const [path, module] of modules) {
    const output = outputOf(compilation, path, type);
    files.set(output, Buffer.from(convert(path, module, output)));
  }
  return files;
}
