import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { deserialize } from 'node:v8';
import type { CompileResult } from '#compiler/compile';
import { areUnchanged, type Input } from '../cache/inputs.js';
import { CacheEntry } from '../cache/store.js';

const COMPILER = fileURLToPath(new URL('./compile-process.js', import.meta.url));

/** What the compiler's process sends, and the cache keeps. */
export interface Reply {
  readonly result: CompileResult;
  /** Absent if they were not asked for, or changed while it compiled. */
  readonly inputs?: readonly Input[];
}

function askCompiler(...words: string[]): Buffer {
  const { output, status, signal, error } = spawnSync(process.execPath, [COMPILER, ...words], {
    // The reply has a pipe to itself, since anything that NODE_OPTIONS loads may print.
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const reply = status === 0 && output[3];
  if (reply) return reply;
  throw new Error(`The compiler ended with ${signal ?? `code ${status}`} on "${words[0]}".`, {
    cause: error ?? String(output[2]),
  });
}

/**
 * Compiles in a process of its own, so that the application does not carry TypeScript's memory for as long as it runs.
 * It blocks, because `require` cannot wait. If nothing has changed since the last time, the result comes from the cache.
 */
export function compileApart(path: string): CompileResult {
  const entry = CacheEntry.for(path);
  const stored = entry?.read();
  const earlier = stored && (deserialize(stored) as Reply);
  if (earlier?.inputs && areUnchanged(earlier.inputs)) return earlier.result;

  const bytes = entry ? askCompiler(path, 'inputs') : askCompiler(path);
  const { result, inputs } = deserialize(bytes) as Reply;
  if (result.compilation && inputs) entry?.write(bytes);
  return result;
}
