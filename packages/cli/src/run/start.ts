import { join } from 'node:path';
import type { Compilation } from '#compiler/compile';
import type { Terminal } from '../terminal.js';
import { installModules, useBuiltModules } from './modules.js';
import type { Application } from './options.js';
import { passOnToThreads } from './threads.js';

/** Such a file is surely meant to be run with its folder: as a program, it would do nothing and say nothing. */
const onlyExportsComponents = ({ entry, root, manifest }: Compilation): boolean =>
  manifest.modules.some(({ source }) => join(root, source) === entry) &&
  !manifest.calls?.some(({ method }) => method === 'add');

/** Runs compiled code in this process. For a folder, it ends the process once the components have stopped. */
export async function start(application: Application, terminal: Terminal): Promise<undefined> {
  const { compilation, words } = application;
  const load = compilation.isBuilt ? useBuiltModules() : installModules(compilation.modules, compilation.entry);
  passOnToThreads();
  process.argv.splice(1, process.argv.length, compilation.entry ?? compilation.root, ...words);
  if (compilation.entry) {
    if (onlyExportsComponents(compilation))
      terminal.warn(
        'This file exports components, but is run as a program and does not call runtime.add. To start them, give "mortise run" its folder.',
      );
    await load(compilation.entry);
    return undefined;
  }
  const { runComponents } = await import('./components.js');
  return terminal.exit(await runComponents(application, load, terminal));
}
