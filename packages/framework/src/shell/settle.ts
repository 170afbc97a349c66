import type { Runtime } from 'mortise/runtime';

const PATIENCE = 5000;

/** Lets components follow a change before the next command looks, but does not hang on one that is stuck. */
export async function settle(runtime: Runtime, change?: Promise<void>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE)));
  const settled = change ? change.then(() => runtime.settled()) : runtime.settled();
  await Promise.race([settled, late]).finally(() => clearTimeout(timer));
}
