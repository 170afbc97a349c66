// What `mortise build` has written runs as it is, so this must not load TypeScript.

import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { MortiseError } from 'mortise/runtime';
import { MANIFEST_FILE, readManifest } from '#runtime';
import type { CompileResult } from './compile.js';
import type { Manifest } from './manifest/format.js';
import { isTest } from './project/paths.js';

function manifestAt(path: string): Manifest {
  const { manifest, problem } = readManifest<Manifest>(readFileSync(path, 'utf8'), ['modules']);
  if (!problem) return manifest;
  throw new MortiseError('invalid-argument', {
    what: `${path} is damaged, or is of a newer Mortise.`,
    fix: 'Build the project again with this version.',
  });
}

/** `undefined` unless the folder is the output of a build. One that also holds the sources is compiled. */
export function openBuilt(folder: string): CompileResult | undefined {
  const path = join(folder, MANIFEST_FILE);
  if (!existsSync(path)) return undefined;
  const manifest = manifestAt(path);
  const outputs = manifest.files ?? manifest.modules.map(({ output }) => output);
  const hasSource = (output: string): boolean =>
    /\.[cm]?js$/.test(output) && existsSync(join(folder, output.replace(/js$/, 'ts')));
  if (outputs.some(hasSource)) return undefined;
  const modules = manifest.modules
    .filter(({ source }) => !isTest(source))
    .map((module) => ({ ...module, source: module.output }));
  return {
    diagnostics: [],
    compilation: {
      root: resolve(folder),
      isBuilt: true,
      modules: new Map(),
      manifest: { ...manifest, modules },
      warnings: [],
    },
  };
}
