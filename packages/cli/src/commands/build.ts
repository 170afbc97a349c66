import { relative } from 'node:path';
import type { BuildResult } from 'mortise/compiler';
import { type Command, usageError } from '../command.js';
import { counted, failureReport } from '../summaries.js';
import { EXIT } from '../user-error.js';
import { watchUntilSignal } from '../watching.js';

export const buildCommand: Command = {
  name: 'build',
  operands: '[dir]',
  summary: 'Compile a project to JavaScript and a manifest',
  description:
    'Checks and compiles the project in dir (default: the current folder), with its tsconfig.json if it has one.\n' +
    'Projects that it refers to are built first.\n' +
    'Writes JavaScript and mortise.manifest.json. If a project has mistakes, nothing is written for it.',
  options: [
    { name: 'out-dir', short: 'o', value: 'DIR', help: "Where to write (default: the tsconfig's outDir, or dist)" },
    { name: 'bundle', help: 'Write one NAME.tgz, for a framework to install' },
    { name: 'standalone', help: 'Write a folder that runs with "node DIR/main.js" alone (default DIR: standalone)' },
    { name: 'include', value: 'PARTS', help: 'With --standalone: console, cluster or both, as a comma list' },
    { name: 'strict', help: 'With --standalone: write nothing if there is a warning' },
    { name: 'watch', short: 'w', help: 'Build again after each change' },
  ],

  async execute(invocation, terminal) {
    const { path, flags, values } = invocation;
    if (flags.has('standalone')) {
      const { buildAsStandalone } = await import('../standalone/command.js');
      return buildAsStandalone(invocation, terminal);
    }
    const stray = ['include', 'strict'].find((name) => flags.has(name) || values.has(name));
    if (stray) throw usageError(`--${stray} needs --standalone.`, invocation.command);
    if (flags.has('bundle')) {
      const { buildAsBundle } = await import('../bundle/command.js');
      return buildAsBundle(invocation, terminal);
    }
    // Loading TypeScript takes most of a second, which --help should not pay.
    const { build, watchBuild } = await import('mortise/compiler');
    const outDir = values.get('out-dir');
    const show = ({ diagnostics, output, references }: BuildResult): number => {
      for (const { sourceCount, manifest, outDir: folder } of output ? [...references, output] : references) {
        const contents = `${counted(sourceCount, 'file')} with ${counted(manifest.components.length, 'component')}`;
        terminal.print(`Built ${contents} into ${relative('.', folder) || '.'}`);
      }
      if (diagnostics.length === 0) return EXIT.success;
      terminal.report(failureReport(diagnostics, terminal));
      return EXIT.failure;
    };
    if (!flags.has('watch')) return show(build(path, { outDir }));
    const onResult = (result: BuildResult): void => {
      show(result);
      terminal.report('Waiting for changes.');
    };
    await watchUntilSignal(path, terminal, (onError) => watchBuild(path, { outDir, onResult, onError }));
    return EXIT.success;
  },
};
