// Which files make up a project, and with which options: from its tsconfig.json, or else our defaults.
import { join, resolve } from 'node:path';
import ts from 'typescript';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { fromTypeScript } from '../diagnostics/locate.js';
import { foldersUpFrom, Packages } from './packages.js';

export interface Settings {
  readonly folder: string;
  readonly packages: Packages;
  readonly tsconfig?: string;
  readonly options: ts.CompilerOptions;
  readonly files: readonly string[];
  readonly references?: readonly ts.ProjectReference[];
  readonly diagnostics: readonly Diagnostic[];
}

export const DEFAULT_OUT_DIR = 'dist';

const DEFAULT_CONFIG = {
  compilerOptions: {
    target: 'es2022',
    lib: ['es2023', 'esnext.disposable'],
    module: 'esnext',
    moduleResolution: 'bundler',
    moduleDetection: 'force',
    rewriteRelativeImportExtensions: true,
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    sourceMap: true,
  },
  exclude: ['**/node_modules', DEFAULT_OUT_DIR],
};

// Reported as MT1401 by those who need input files.
const NO_INPUTS = new Set([18002, 18003]);

function findTsconfig(folder: string, packageRoot: string): string | undefined {
  for (const candidate of foldersUpFrom(folder)) {
    const path = join(candidate, 'tsconfig.json');
    if (ts.sys.fileExists(path)) return path;
    if (candidate === packageRoot) break;
  }
  return undefined;
}

function parseTsconfig(path: string): ts.ParsedCommandLine {
  const errors: ts.Diagnostic[] = [];
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (error: ts.Diagnostic) => errors.push(error) };
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, host);
  if (!parsed) return { options: {}, fileNames: [], errors };
  // Projects written for TypeScript 5 count on every @types package being seen, and use options that 6 deprecates.
  parsed.options.types ??= ['*', 'node'];
  parsed.options.ignoreDeprecations = '6.0';
  return { ...parsed, errors: [...ts.getConfigFileParsingDiagnostics(parsed)] };
}

/** A tsconfig.json may only list others, as in Vite's templates. */
function configThatHolds(file: string, config: ts.ParsedCommandLine): ts.ParsedCommandLine {
  const holds = ({ fileNames }: ts.ParsedCommandLine): boolean => fileNames.some((name) => resolve(name) === file);
  if (holds(config)) return config;
  const referenced = config.projectReferences?.map((each) => parseTsconfig(ts.resolveProjectReferencePath(each)));
  return referenced?.find(holds) ?? config;
}

/** The settings for the files in `folder`, or for one `file` in it. No tsconfig.json above the package counts. */
export function loadSettings(folder: string, file?: string): Settings {
  const packages = new Packages(folder);
  const tsconfig = findTsconfig(folder, packages.own.root);
  let config = tsconfig
    ? parseTsconfig(tsconfig)
    : ts.parseJsonConfigFileContent(DEFAULT_CONFIG, ts.sys, file ? packages.own.root : folder);
  if (file) config = configThatHolds(file, config);
  const errors = config.errors.filter(({ code }) => !NO_INPUTS.has(code)).map(fromTypeScript);
  return {
    folder,
    packages,
    tsconfig,
    options: config.options,
    files: config.fileNames,
    references: config.projectReferences,
    diagnostics: packages.own.problem ? [packages.own.problem, ...errors] : errors,
  };
}

/** Options that make TypeScript emit JavaScript, even if the project only uses it to check types. */
export function emitting(options: ts.CompilerOptions): ts.CompilerOptions {
  return {
    ...options,
    // Spreading drops this hidden property, through which errors in options get their location.
    configFile: options.configFile,
    noEmit: false,
    noEmitOnError: false,
    emitDeclarationOnly: false,
    incremental: options.composite,
    tsBuildInfoFile: undefined,
    rewriteRelativeImportExtensions: options.rewriteRelativeImportExtensions || options.allowImportingTsExtensions,
  };
}

/** Options for code that is run at once and never written: only JavaScript and its map, in syntax that Node 20 has. */
export function inMemory(options: ts.CompilerOptions): ts.CompilerOptions {
  const target = options.target ?? ts.ScriptTarget.ES2022;
  return {
    ...emitting(options),
    target: Math.min(target, ts.ScriptTarget.ES2022),
    lib: options.lib ?? (options.noLib ? undefined : [ts.getDefaultLibFileName(options)]),
    composite: false,
    incremental: false,
    declaration: false,
    declarationMap: false,
    declarationDir: undefined,
    isolatedDeclarations: false,
    sourceMap: true,
    inlineSourceMap: false,
    inlineSources: false,
    sourceRoot: undefined,
    mapRoot: undefined,
    emitBOM: false,
    outFile: undefined,
    rootDir: resolve('/'),
    outDir: resolve('/mortise-in-memory'),
  };
}
