import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Compilation } from 'mortise/compiler';

export interface CompileRequest {
  readonly path: string;
  readonly color: boolean;
}

export interface CompileReply {
  readonly compilation?: Compilation;
  /** Why there is no compilation. */
  readonly report: string;
}

/** Compiles in a thread of its own, so that the application does not carry TypeScript's memory for as long as it runs. */
export async function compileApart(request: CompileRequest): Promise<CompileReply> {
  const worker = new Worker(new URL('./compile-worker.js', import.meta.url), { workerData: request });
  const [reply] = await once(worker, 'message');
  return reply as CompileReply;
}
