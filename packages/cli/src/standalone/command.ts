import { relative, resolve } from 'node:path';
import { compile } from '#compiler/compile';
import { type Invocation, usageError } from '../command.js';
import { checkHasComponents } from '../run/components.js';
import { counted, failureReport, reportWarnings } from '../summaries.js';
import type { Terminal } from '../terminal.js';
import { EXIT } from '../user-error.js';
import { buildStandalone } from './build.js';
import { PARTS, type Part } from './launcher.js';
import { writeOutput } from './output.js';

const ADVICE =
  'List what it needs in package.json: files as "mortise": { "resources": ["assets"] }, and packages as "mortise": { "external": ["name"] }.';

function includedBy({ command, values }: Invocation): Part[] {
  const names =
    values
      .get('include')
      ?.split(',')
      .map((name) => name.trim()) ?? [];
  const unknown = names.find((name) => !PARTS.includes(name as Part));
  if (unknown !== undefined) throw usageError(`--include takes console, cluster or both, not "${unknown}".`, command);
  return names as Part[];
}

const listed = (lines: readonly string[]): string => lines.map((line) => `\n  ${line}`).join('');

/** `mortise build --standalone` */
export async function buildAsStandalone(invocation: Invocation, terminal: Terminal): Promise<number> {
  const { command, path, flags, values } = invocation;
  const other = ['bundle', 'watch'].find((name) => flags.has(name));
  if (other) throw usageError(`--standalone does not go with --${other}.`, command);
  const included = includedBy(invocation);
  const { compilation, diagnostics } = compile(path);
  if (!compilation) {
    terminal.report(failureReport(diagnostics, terminal));
    return EXIT.failure;
  }
  if (!compilation.entry) checkHasComponents(compilation.manifest);
  else if (included.length > 0)
    throw usageError(`--include is for a folder. ${path} is a program, and gets what it imports.`, command);
  reportWarnings(compilation.warnings, terminal);
  const folder = resolve(values.get('out-dir') ?? resolve(compilation.root, 'standalone'));
  const { output, copied, missing } = await buildStandalone(compilation, folder, included);
  if (missing.length > 0) terminal.warn(`The folder may lack what these need:${listed(missing)}\n${ADVICE}`);
  if (missing.length + compilation.warnings.length > 0 && flags.has('strict')) {
    terminal.report('Nothing was written, because of --strict.');
    return EXIT.failure;
  }
  const shown = relative('.', folder) || '.';
  writeOutput(shown, output);
  const size = [...output.values()].reduce((sum, { content }) => sum + content.length, 0) / 1024 ** 2;
  if (copied.length > 0) terminal.print(`Copied as files:${listed(copied)}`);
  terminal.print(
    `Built ${counted(output.size, 'file')} of ${size.toFixed(1)} MiB into ${shown}. Start it with: node ${shown}/main.js`,
  );
  return EXIT.success;
}
