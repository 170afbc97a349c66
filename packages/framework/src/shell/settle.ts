import type { Runtime } from 'mortise/runtime';

const PATIENCE = 5000;

/** Lets components follow a change before the next command looks, but does not hang on one that is stuck. */
export async function settle(runtime: Runtime): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([runtime.settled(), new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE)))]);
  clearTimeout(timer);
}
