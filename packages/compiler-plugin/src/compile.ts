import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { emitInMemory } from './emit/in-memory.js';
import { transformerFor } from './emit/transformer.js';
import { createManifest } from './manifest/create.js';
import type { Manifest } from './manifest/format.js';
import { importedFile, specifiersIn } from './project/imports.js';
import { isDeclaration, portablePath } from './project/paths.js';
import { applicationFiles, isSound, openProject, settingsFor } from './project/project.js';
import { inMemory } from './project/settings.js';

export interface CompiledModule {
  /** JavaScript, with its source map inline. */
  readonly code: string;
  readonly format: 'module' | 'commonjs';
  /** The compiled module behind each specifier, path aliases included. */
  readonly imports: ReadonlyMap<string, string>;
}

export interface Compilation {
  /** The package's folder, to which the manifest's paths are relative. */
  readonly root: string;
  /** The file that was asked for, if it was a file. */
  readonly entry?: string;
  /** By the absolute path of the source. */
  readonly modules: ReadonlyMap<string, CompiledModule>;
  readonly manifest: Manifest;
}

export interface CompileResult {
  /** If there is any, there is no `compilation`. */
  readonly diagnostics: readonly Diagnostic[];
  readonly compilation?: Compilation;
}

function formatOf(
  { fileName, impliedNodeFormat }: ts.SourceFile,
  { module }: ts.CompilerOptions,
): CompiledModule['format'] {
  if (/\.[cm][jt]s$/.test(fileName)) return /\.m[jt]s$/.test(fileName) ? 'module' : 'commonjs';
  const followsPackage = module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return (followsPackage ? impliedNodeFormat : module) === ts.ModuleKind.CommonJS ? 'commonjs' : 'module';
}

/** Compiles a file and what it imports, or a folder less its tests, without writing anything. */
export function compile(path = '.'): CompileResult {
  const settings = settingsFor(path);
  const { entry, packages } = settings;
  const roots = entry ? [entry, ...settings.files.filter(isDeclaration)] : applicationFiles(settings);
  const project = openProject(settings, roots, inMemory(settings.options));
  if (!isSound(project)) return { diagnostics: project.diagnostics };

  const { program, analyser, sources } = project;
  const transformer = transformerFor(analyser, 'source');
  const compiled = new Set(sources);
  const modules = new Map<string, CompiledModule>();
  for (const file of sources) {
    const output = emitInMemory(program, file, transformer, pathToFileURL(file.fileName).href);
    if (!output) continue;
    const map = Buffer.from(JSON.stringify(output.map)).toString('base64');
    const imports = specifiersIn(file).flatMap((specifier) => {
      const imported = importedFile(analyser.scope.checker, specifier);
      return imported && compiled.has(imported) ? [[specifier.text, resolve(imported.fileName)] as const] : [];
    });
    modules.set(resolve(file.fileName), {
      code: `${output.code}//# sourceMappingURL=data:application/json;base64,${map}\n`,
      format: formatOf(file, program.getCompilerOptions()),
      imports: new Map(imports),
    });
  }
  const { root } = packages.own;
  const own = new Set(roots);
  const listed = entry ? sources : sources.filter(({ fileName }) => own.has(fileName));
  const manifest = createManifest(analyser, listed, ({ fileName }) => portablePath(root, fileName));
  return { diagnostics: [], compilation: { root, entry, modules, manifest } };
}
