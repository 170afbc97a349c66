// A sleeping tenant is healthy, and so is what only waits for one (rule N7).
import type { Instance } from '../lifecycle/instance.js';
import type { LazySnapshot } from '../model/events.js';
import { printable } from '../support/text.js';
import { CauseFinder } from './causes.js';
import type { Inspected, Node } from './directory.js';

const DEEPEST = 200;

/** Gives a test for an instance that waits for nothing but its own tenant to wake. */
export function asleepTest(inspected: Inspected): (instance: Instance) => boolean {
  if (inspected.tenants.lazy.size === 0) return () => false;
  const finder = new CauseFinder(inspected);
  const known = new Map<Node, boolean>();
  const isAsleep = (node: Node, depth: number): boolean => {
    if (!('name' in node) || !node.sameValues || depth > DEEPEST) return false;
    if (node.state !== 'waiting' && node.state !== 'initialized') return false;
    if (known.has(node)) return known.get(node) as boolean;
    // A cycle is not sleep.
    known.set(node, false);
    const { reasons, waitsFor } = finder.causesOf(node);
    const answer = reasons.every((reason) => reason.isSleep) && waitsFor.every((next) => isAsleep(next, depth + 1));
    known.set(node, answer);
    return answer;
  };
  return (instance) => isAsleep(instance, 0);
}

export function describeLazy({ tenants }: Inspected): LazySnapshot[] {
  return Array.from(tenants.lazy, ({ sink, options, pool, index, awake }) => ({
    component: sink.definition.name,
    by: options.by,
    awake,
    asleep: index.size - awake,
    queued: pool.queue.size,
    ...(pool.max !== Infinity && { max: pool.max }),
    ...(pool.idle !== Infinity && { idle: pool.idle }),
  }));
}

export const remarkOnLazy = ({ component, awake, asleep, queued }: LazySnapshot): string =>
  printable(
    `${component} has ${awake} ${awake === 1 ? 'tenant' : 'tenants'} awake and ${asleep} asleep${queued > 0 ? `, with ${queued} waiting for room` : ''}.`,
  );

/** Is this the name of a lazy instance that does not exist now, or of an aspect's or adapter's instance for one? */
export function namesSleeper({ tenants, directory, elsewhere }: Inspected, name: string): boolean {
  if (elsewhere?.isAsleep(name)) return true;
  return [...tenants.lazy].some((targets) => {
    const prefix = `${targets.sink.definition.name}/`;
    if (name.startsWith(prefix)) return targets.isAsleep(name.slice(prefix.length));
    const at = name.indexOf(`/${prefix}`);
    const isAdded = at > 0 && directory.named(name.slice(0, name.indexOf('/'))).deployments.length > 0;
    return isAdded && targets.isAsleep(name.slice(at + 1 + prefix.length));
  });
}
