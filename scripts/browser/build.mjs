// The runtime for browsers: the code of joined.js, with what a user's minifier cannot work out done beforehand.
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { PRELUDE, withOptionalAdvice } from './advice.mjs';
import { internalNames } from './internal-names.mjs';

/** Whatever these export or declare keeps its names, and so do the types that it leads to. */
const BOUNDARY = [
  'index.ts',
  'internal.ts',
  // What the compiler, or another copy of the package, has made.
  'descriptors/format.ts',
  'descriptors/read.ts',
  'builder/builder.ts',
  // What another library has made.
  'configuration/valibot.ts',
];

function programOf(folder, entryPoints) {
  const { options } = ts.getParsedCommandLineOfConfigFile(join(folder, 'tsconfig.json'), {}, ts.sys);
  const host = { ...ts.createCompilerHost(options), jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return ts.createProgram(entryPoints, options, host);
}

/** `options` are those that build joined.js from the package in `folder`. */
export async function buildForBrowsers(folder, options) {
  const paths = BOUNDARY.map((path) => join(folder, 'src', path));
  const program = programOf(folder, paths);
  const files = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  const boundary = paths.map((path) => program.getSourceFile(path));
  const names = internalNames(program, files, boundary);
  const load = ({ path }) => ({
    contents: withOptionalAdvice(program.getSourceFile(resolve(path)), program.getTypeChecker()),
    loader: 'ts',
  });
  await build({
    ...options,
    // For a browser, esbuild would give NODE_ENV a value now.
    platform: 'neutral',
    banner: { js: PRELUDE },
    mangleProps: new RegExp(`^(${names.join('|')})$`),
    plugins: [{ name: 'optional-advice', setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, load) }],
  });
}
