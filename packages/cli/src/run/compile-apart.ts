import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { deserialize } from 'node:v8';
import type { CompileResult } from '#compiler/compile';

const COMPILER = fileURLToPath(new URL('./compile-process.js', import.meta.url));

/**
 * Compiles in a process of its own, so that the application does not carry TypeScript's memory for as long as it runs.
 * It blocks, because `require` cannot wait.
 */
export function compileApart(path: string): CompileResult {
  const { output, status, signal, error } = spawnSync(process.execPath, [COMPILER, path], {
    // The reply has a pipe to itself, since anything that NODE_OPTIONS loads may print.
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const reply = status === 0 && output[3];
  if (reply) return deserialize(reply) as CompileResult;
  throw new Error(`The compiler ended with ${signal ?? `code ${status}`} on "${path}".`, {
    cause: error ?? String(output[2]),
  });
}
