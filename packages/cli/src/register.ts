// node --import mortise/register app.ts
import { isMainThread } from 'node:worker_threads';
import { compileApart } from './run/compile-apart.js';
import { installModules } from './run/modules.js';
import { checkIsNode } from './run/needs-node.js';
import { isFile, isSource, type Modules } from './run/resolve.js';
import { failureReport } from './summaries.js';
import { Terminal } from './terminal.js';
import { EXIT } from './user-error.js';

/** Done ahead, so that mistakes are shown as the command shows them, and `import` and `require` share the result. */
function compileProgram(): Modules {
  const entry = process.argv[1] ?? '';
  // With these, Node only starts other processes, each of which comes here again.
  const isLauncher = process.execArgv.includes('--test') || process.execArgv.includes('--watch');
  if (!isMainThread || isLauncher || !isSource(entry) || !isFile(entry)) return new Map();
  const { compilation, diagnostics } = compileApart(entry);
  if (compilation) return compilation.modules;
  const terminal = new Terminal([]);
  terminal.report(failureReport(diagnostics, terminal));
  return process.exit(EXIT.failure);
}

checkIsNode('mortise/register');
installModules(compileProgram());
