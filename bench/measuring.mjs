// What the measuring processes share. They run with --expose-gc.
export const now = () => performance.now();

export function heapUsed() {
  gc();
  gc();
  return process.memoryUsage().heapUsed;
}

/** Runs the workload that the command line names, and prints its result for run.mjs. */
export async function answer(workloads, name, size) {
  const result = await workloads[name](Number(size));
  process.stdout.write(`\nRESULT ${JSON.stringify(result)}\n`, () => process.exit(0));
}
