// Runs a bundle's code as CommonJS modules that no cache of Node's knows of, so that dropping the loader frees it.
// Node never frees an ES module, so those are converted first.
import { readFileSync } from 'node:fs';
import { createRequire, isBuiltin, Module } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { MortiseError } from 'mortise/runtime';
import type { Description } from '../packages/description.js';
import { messageOf } from '../values.js';

export type Exports = Readonly<Record<string, unknown>>;

/** Unlike `vm.compileFunction`, `_compile` lets stack traces follow source maps. */
interface Compilable extends Module {
  _compile(code: string, filename: string, format: 'commonjs'): void;
}

const require = createRequire(import.meta.url);
const ENDINGS = ['', '.js', '.cjs', '.json', '/index.js'];

const MAP_FILE = /\/\/# sourceMappingURL=(?!data:)(\S+)\s*$/;

function toCommonJs(code: string, filename: string): string {
  const { transformSync }: typeof import('esbuild') = require('esbuild');
  return transformSync(code, {
    format: 'cjs',
    sourcefile: filename,
    sourcemap: 'inline',
    sourcesContent: false,
    banner: '"use strict";',
    supported: { 'dynamic-import': false },
    define: {
      'import.meta.url': JSON.stringify(pathToFileURL(filename).href),
      'import.meta.filename': JSON.stringify(filename),
      'import.meta.dirname': JSON.stringify(dirname(filename)),
    },
  }).code;
}

/** Bun's `_compile` gives the code a `require` of its own, which knows nothing of shared packages. */
function runIn(module: Compilable, code: string): void {
  const { exports, filename } = module;
  if (process.versions.bun) {
    const wrapper = compileFunction(code, ['exports', 'require', 'module', '__filename', '__dirname'], { filename });
    wrapper.call(exports, exports, module.require, module, filename, dirname(filename));
  } else module._compile(code, filename, 'commonjs');
}

export class Loader {
  readonly #modules = new Map<string, { exports: unknown }>();

  constructor(
    private readonly root: string,
    private readonly files: ReadonlySet<string>,
    private readonly description: Description,
    private readonly importPackage: (specifier: string) => unknown,
  ) {}

  /** A module that the bundle's description names. */
  load(name: string): Exports {
    const { code } = this.description;
    if (!code) return this.#require(`./${name}`, '.') as Exports;
    const evaluate = (this.#evaluate(code) as Exports)[name];
    return typeof evaluate === 'function' ? evaluate() : this.#missing(name, code);
  }

  #missing(specifier: string, from: string): never {
    throw new MortiseError('invalid-bundle', {
      what: `${this.description.name} has no module "${specifier}" (looked for from ${from}).`,
      fix: 'Put the file in the bundle. A bundle cannot import files outside itself.',
    });
  }

  #require(specifier: string, from: string): unknown {
    if (isBuiltin(specifier)) return require(specifier);
    if (!/^\.{0,2}(\/|$)/.test(specifier)) return this.importPackage(specifier);
    const path = ENDINGS.map((ending) => posix.join(posix.dirname(from), specifier + ending)).find((each) =>
      this.files.has(each),
    );
    return path ? this.#evaluate(path) : this.#missing(specifier, from);
  }

  /** The conversion carries on from an inline source map, and would drop one that is a file beside the code. */
  #withMap(code: string, path: string): string {
    return code.replace(MAP_FILE, (comment, name: string) => {
      const map = posix.join(posix.dirname(path), name);
      if (!this.files.has(map)) return comment;
      return `//# sourceMappingURL=data:application/json;base64,${readFileSync(join(this.root, map), 'base64')}`;
    });
  }

  #evaluate(path: string): unknown {
    const known = this.#modules.get(path);
    if (known) return known.exports;
    const filename = join(this.root, path);
    const text = readFileSync(filename, 'utf8').replace(/^\uFEFF/, '');
    const module = new Module(filename) as Compilable;
    module.filename = filename;
    module.require = ((specifier: string) => this.#require(specifier, path)) as NodeJS.Require;
    this.#modules.set(path, module);
    try {
      const isModule = path.endsWith('.mjs') || (this.description.isModule && path.endsWith('.js'));
      if (path.endsWith('.json')) module.exports = JSON.parse(text);
      else runIn(module, isModule ? toCommonJs(this.#withMap(text, path), filename) : text);
    } catch (error) {
      this.#modules.delete(path);
      if (!/ERROR: Top-level await/.test(messageOf(error))) throw error;
      throw new MortiseError('invalid-bundle', {
        what: `${this.description.name} uses await outside a function, in ${path}.`,
        fix: 'Write "mortise": { "loader": "node" } in its package.json.',
      });
    }
    return module.exports;
  }
}
