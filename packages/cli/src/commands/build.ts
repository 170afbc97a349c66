import { relative } from 'node:path';
import { type Command, EXIT, usageError } from '../command.js';
import { counted, failureReport } from '../summaries.js';

export const buildCommand: Command = {
  name: 'build',
  operands: '[dir]',
  summary: 'Compile a project to JavaScript and a manifest',
  description:
    'Checks and compiles the project in dir (default: the current folder), with its tsconfig.json if it has one.\n' +
    'Writes JavaScript and mortise.manifest.json. If the project has mistakes, nothing is written.',
  options: [
    { name: 'out-dir', short: 'o', value: 'DIR', help: "Where to write (default: the tsconfig's outDir, or dist)" },
  ],

  async execute({ path, values, rest }, terminal) {
    if (rest.length > 0) throw usageError('"build" takes nothing after "--".', buildCommand);
    // Loading TypeScript takes most of a second, which --help should not pay.
    const { build, formatDiagnostics } = await import('mortise/compiler');
    const { diagnostics, output } = build(path, { outDir: values.get('out-dir') });
    if (!output) {
      terminal.report(failureReport(formatDiagnostics(diagnostics, { color: terminal.color }), diagnostics.length));
      return EXIT.failure;
    }
    const contents = `${counted(output.sourceCount, 'file')} with ${counted(output.manifest.components.length, 'component')}`;
    terminal.print(`Built ${contents} into ${relative('.', output.outDir) || '.'}`);
    return EXIT.success;
  },
};
