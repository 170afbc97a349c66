// Not by name, since Deno would then refuse every command for lack of syncBuiltinESMExports.
import Module from 'node:module';
import threads, { type WorkerOptions } from 'node:worker_threads';
import { OTHER_RUNTIME } from './needs-node.js';
import { isSource } from './resolve.js';

const REGISTER = `--import=${new URL('../register.js', import.meta.url).href}`;

/** Lets `fork` and `new Worker` start TypeScript files, as they can under `node --import mortise/register`. */
export function passOnToThreads(onWorker?: (file: string | URL) => void): void {
  if (OTHER_RUNTIME) return;
  process.execArgv.push(REGISTER);
  // A worker takes the options that its parent was really started with, not those in process.execArgv.
  const Original = threads.Worker;
  class Worker extends Original {
    constructor(file: string | URL, options: WorkerOptions = {}) {
      const needsCompiler = !options.eval && isSource(String(file));
      if (needsCompiler) onWorker?.(file);
      super(file, needsCompiler ? { ...options, execArgv: [...(options.execArgv ?? []), REGISTER] } : options);
    }
  }
  Object.assign(threads, { Worker });
  Module.syncBuiltinESMExports();
}
