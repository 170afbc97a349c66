// The wait for Node to load a bundle, which a top-level await could make endless.
import { MortiseError } from 'mortise/runtime';
import type { Host } from './host.js';
import type { Revision } from './revision.js';

const LONGEST_TIMER = 2 ** 31 - 1;

/** It has as long as an activator, and no longer once the framework stops or `interrupted` aborts. */
export async function prepareInTime(
  revision: Revision,
  { settings, stopping }: Host,
  interrupted?: AbortSignal,
): Promise<void> {
  if (!revision.usesNode) return;
  stopping.throwIfAborted();
  let end = (): void => {};
  const givenUp = new Promise<never>((_, reject) => {
    const what = 'Its modules did not load in time.';
    const fix = 'Move what a top-level await waits for into a component, or raise startTimeout.';
    const late = (): void => reject(new MortiseError('timeout', { what, fix }));
    const timer = setTimeout(late, Math.min(settings.startTimeout, LONGEST_TIMER));
    const stop = (): void =>
      reject(stopping.reason ?? new MortiseError('stopped', { what: 'It was asked to stop while it was loading.' }));
    for (const signal of [stopping, interrupted]) signal?.addEventListener('abort', stop);
    end = () => {
      clearTimeout(timer);
      for (const signal of [stopping, interrupted]) signal?.removeEventListener('abort', stop);
    };
  });
  await revision.prepare(givenUp).finally(end);
}
