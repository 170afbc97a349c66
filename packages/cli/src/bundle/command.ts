import { statSync } from 'node:fs';
import { relative } from 'node:path';
import { type CompileResult, compile, watchCompile } from '#compiler/compile';
import type { Invocation } from '../command.js';
import { counted, failureReport, reportWarnings } from '../summaries.js';
import type { Terminal } from '../terminal.js';
import { EXIT, UserError } from '../user-error.js';
import { watchUntilSignal } from '../watching.js';
import { buildBundle } from './build-bundle.js';
import { USE_NODE } from './hazards.js';

/** `mortise build --bundle` */
export async function buildAsBundle({ path, flags, values }: Invocation, terminal: Terminal): Promise<number> {
  if (statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new UserError(
      `A bundle is made of a package, and ${path} is a file.`,
      'Name the folder of its package.json.',
    );
  const pack = async ({ compilation, diagnostics }: CompileResult): Promise<number> => {
    if (!compilation) {
      terminal.report(failureReport(diagnostics, terminal));
      return EXIT.failure;
    }
    reportWarnings(compilation.warnings, terminal);
    const built = await buildBundle(compilation, values.get('out-dir'));
    if (built.hazards.length > 0)
      terminal.warn(
        `The bundle's code is joined into one file, where this may fail:\n${built.hazards.map((each) => `  ${each}\n`).join('')}${USE_NODE}`,
      );
    const components = compilation.manifest.modules.flatMap(({ exports }) => exports);
    terminal.print(
      `Built ${built.title} with ${counted(components.length, 'component')} into ${relative('.', built.path)}`,
    );
    return EXIT.success;
  };
  if (!flags.has('watch')) return pack(compile(path));

  let packing: Promise<unknown> = Promise.resolve();
  await watchUntilSignal(path, terminal, (onError) =>
    watchCompile(path, {
      onError,
      onResult(result) {
        packing = packing
          .then(() => pack(result))
          .catch(onError)
          .then(() => terminal.report('Waiting for changes.'));
      },
    }),
  );
  await packing;
  return EXIT.success;
}
