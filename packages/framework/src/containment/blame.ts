// Decides whose an uncaught error is. The stack comes first, since the async context passes into all that a bundle calls.
import type { Author } from './frames.js';
import type { Origin } from './origin.js';

export interface Evidence {
  /** Of the error's frames, innermost first. */
  readonly authors: readonly Author[];
  /** Who opened the socket or set the timer that it came from, if that is known. */
  readonly opener: Origin | 'host' | undefined;
  /** Who began the work. */
  readonly context: Origin | undefined;
}

export interface Blame {
  readonly origin: Origin;
  /**
   * `code`: the bundle's code, timer or socket. `work`: the bundle began the work, and nothing shows whose code it was.
   * `host`: it began the work, but the code was the host's, so the error does not count as the bundle's.
   */
  readonly basis: 'code' | 'work' | 'host';
  /** Who else is on the stack, and did not catch it. */
  readonly caller?: Origin | 'host' | undefined;
}

export function blame({ authors, opener, context }: Evidence): Blame | undefined {
  const bundles = authors.filter((author) => typeof author !== 'string');
  const [thrower, caller] = new Set(bundles.filter(({ runsByItself }) => runsByItself));
  if (thrower) {
    const isHostsCall = !context && authors.lastIndexOf('host') > authors.indexOf(thrower);
    return { origin: thrower, basis: 'code', caller: caller ?? (isHostsCall ? 'host' : undefined) };
  }
  const [library] = bundles;
  if (library) return { origin: context ?? library, basis: 'code' };
  const isHosts = authors.includes('host') || opener === 'host';
  const origin = opener === 'host' ? context : (opener ?? context);
  return origin && { origin, basis: isHosts ? 'host' : opener ? 'code' : 'work' };
}

/** `kind` is `uncaught error` or `unhandled rejection`. */
export function describeBlame({ origin: { title }, basis, caller }: Blame, kind: string, message: string): string {
  if (basis === 'host')
    return `An ${kind} came from the code of the host or of a shared package, in work that ${title} began: ${message}\nIt is not known whose fault that is, so no bundle is blamed.`;
  if (basis === 'work')
    return `An ${kind} came from work that ${title} began: ${message}\nIts stack does not show whose code that was. It may be that of a service which the bundle called.`;
  const call = caller
    ? `\n${caller === 'host' ? 'The host' : caller.title} had called it, and did not catch that.`
    : '';
  return `An ${kind} came from ${title}: ${message}${call}`;
}
