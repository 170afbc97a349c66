// Which files make up a project, and with which options: from its tsconfig.json, or else our defaults.
import { dirname, join, resolve } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { fromTypeScript } from '../diagnostics/locate.js';
import ts from '../load-typescript.cjs';
import { foldersUpFrom, Packages } from './packages.js';

export interface Settings {
  readonly folder: string;
  readonly packages: Packages;
  readonly tsconfig?: string;
  readonly options: ts.CompilerOptions;
  readonly files: readonly string[];
  /** The JSON files that these settings come from. */
  readonly configFiles: readonly string[];
  readonly references?: readonly ts.ProjectReference[];
  readonly diagnostics: readonly Diagnostic[];
}

export const DEFAULT_OUT_DIR = 'dist';

const DEFAULT_CONFIG = {
  compilerOptions: {
    target: 'es2022',
    // All of the language, so that a project means the same whichever Node builds it.
    lib: ['esnext'],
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

function usesTypeScript5(folder: string): boolean {
  for (const each of foldersUpFrom(folder)) {
    const { config } = ts.readConfigFile(join(each, 'node_modules/typescript/package.json'), ts.sys.readFile);
    if (config?.version) return String(config.version).startsWith('5.');
  }
  return false;
}

/** TypeScript 6 changed these. A project that has version 5 installed must mean the same to us as to its own tsc. */
function applyDefaultsOf5(options: ts.CompilerOptions): void {
  options.strict ??= false;
  options.noUncheckedSideEffectImports ??= false;
  if (options.target === undefined) options.module ??= ts.ModuleKind.CommonJS;
  if (options.module === ts.ModuleKind.CommonJS) options.esModuleInterop ??= false;
}

export function parseTsconfig(path: string): ts.ParsedCommandLine {
  const errors: ts.Diagnostic[] = [];
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (error: ts.Diagnostic) => errors.push(error) };
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, host);
  if (!parsed) return { options: {}, fileNames: [], errors };
  // Projects written for TypeScript 5 count on every @types package being seen, and use options that 6 deprecates.
  parsed.options.types ??= ['*', 'node'];
  parsed.options.ignoreDeprecations = '6.0';
  if (usesTypeScript5(dirname(path))) applyDefaultsOf5(parsed.options);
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
  return settingsFrom(config, { folder, packages, tsconfig });
}

export function settingsOfTsconfig(tsconfig: string): Settings {
  const folder = dirname(tsconfig);
  return settingsFrom(parseTsconfig(tsconfig), { folder, packages: new Packages(folder), tsconfig });
}

function settingsFrom(
  config: ts.ParsedCommandLine,
  { folder, packages, tsconfig }: Pick<Settings, 'folder' | 'packages' | 'tsconfig'>,
): Settings {
  const source = config.options.configFile as ts.TsConfigSourceFile | undefined;
  const configFiles = [
    join(packages.own.root, 'package.json'),
    tsconfig,
    source?.fileName,
    ...(source?.extendedSourceFiles ?? []),
  ];
  const errors = config.errors.filter(({ code }) => !NO_INPUTS.has(code)).map(fromTypeScript);
  return {
    folder,
    packages,
    tsconfig,
    options: config.options,
    files: config.fileNames,
    configFiles: [...new Set(configFiles)].filter((path) => path !== undefined),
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
