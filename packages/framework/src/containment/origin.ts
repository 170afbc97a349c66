// Whose code is running: the async context that follows a bundle's work, and the folder that its frames lie in.
import { AsyncLocalStorage } from 'node:async_hooks';
import { outsideRequests } from '#runtime';

/** One revision of a bundle. It is only data, since a timer or a socket may hold it long after the code has gone. */
export interface Origin {
  readonly id: number;
  readonly revision: number;
  /** As in `clock@1.0.0 (bundle 3)`. */
  readonly title: string;
  /** It has an activator or components, and they have been loaded. Otherwise its code runs only for its importers. */
  runsByItself: boolean;
}

const context = new AsyncLocalStorage<Origin | undefined>();
const observers = new Set<(origin: Origin | undefined) => void>();

/** The bundle that began the work in hand. The code may be another's, which that bundle has called. */
export const currentOrigin = (): Origin | undefined => context.getStore();

/** Without an origin, the work is the host's. It is never that of a request that asked for it. */
export function runAs<T>(origin: Origin | undefined, work: () => T): T {
  const outer = context.getStore();
  if (origin === outer) return outsideRequests(work);
  if (observers.size === 0) return context.run(origin, outsideRequests<T>, work);
  for (const observer of observers) observer(origin);
  try {
    return context.run(origin, outsideRequests<T>, work);
  } finally {
    for (const observer of observers) observer(outer);
  }
}

/** Tells when `runAs` goes in and out. Returns a function that ends this. */
export function onSwitch(observer: (origin: Origin | undefined) => void): () => void {
  observers.add(observer);
  return () => void observers.delete(observer);
}

/** Before Node 24, every promise of the process pays for the context until this is called. */
export const forgetOrigins = (): void => context.disable();
