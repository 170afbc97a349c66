import { relative } from 'node:path';
import type { Diagnostic } from 'mortise/compiler';
import { formatDiagnostics } from '#compiler/diagnostics/format';
import type { Command } from '../command.js';
import { ENVIRONMENT_OPTIONS, environmentOf } from '../environment.js';
import { readConfigFile } from '../run/config-file.js';
import { configDirectoryOf } from '../run/options.js';
import { SAME_OPTION, sameOf } from '../same.js';
import { counted } from '../summaries.js';
import { EXIT } from '../user-error.js';

const withRelativePath = ({ location, ...diagnostic }: Diagnostic): Diagnostic => ({
  ...diagnostic,
  location: location && { ...location, file: relative('.', location.file) },
});

export const checkCommand: Command = {
  name: 'check',
  operands: '[dir or file]',
  summary: 'Find mistakes in the wiring, without running anything',
  description: [
    'Reads the project (default: the current folder) and the manifests of its libraries. Reports services that nothing',
    'provides, filters that nothing can match, cycles, guards with a way around them, and more. Exits with 1 on errors.',
  ].join('\n'),
  options: [
    { name: 'config', short: 'c', value: 'FILE', help: 'Check this JSON object of pid to values too, up to 8 MiB' },
    { name: 'config-dir', value: 'DIR', help: 'Check this folder of configuration files too' },
    ...ENVIRONMENT_OPTIONS,
    { ...SAME_OPTION, help: 'Check the wiring as it is under this option of "mortise run"' },
    { name: 'json', help: 'Write the findings as JSON, to standard output' },
    { name: 'strict', help: 'Exit with 1 on warnings too' },
  ],

  async execute(invocation, terminal) {
    const { path, values, flags } = invocation;
    const configPath = values.get('config');
    const folder = configDirectoryOf(invocation);
    const inFile = configPath ? await readConfigFile(configPath) : [];
    const environment = environmentOf(invocation);
    const { configurationsToCheck } = await import('./check-configurations.js');
    const { checkWith } = await import('#compiler/check/check');
    const { diagnostics, componentCount } = await checkWith(
      path,
      configPath || folder || environment ? configurationsToCheck(inFile, folder, environment, terminal) : undefined,
      sameOf(invocation),
    );
    const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
    const errors = diagnostics.length - warnings;
    if (flags.has('json')) {
      const report = { components: componentCount, errors, warnings, diagnostics: diagnostics.map(withRelativePath) };
      terminal.print(JSON.stringify(report, undefined, 2));
    } else if (diagnostics.length > 0) {
      const text = formatDiagnostics(diagnostics, { color: terminal.color });
      terminal.report(`${text}\n\nFound ${counted(errors, 'error')} and ${counted(warnings, 'warning')}.`);
    } else terminal.print(`Checked ${counted(componentCount, 'component')}, and found no mistakes.`);
    return errors > 0 || (warnings > 0 && flags.has('strict')) ? EXIT.failure : EXIT.success;
  },
};
