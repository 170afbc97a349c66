// Whether a service that is missing is on its way.
import type { Selector } from '../core/contracts.js';
import { isMissing } from '../dependencies/dependency.js';
import { CauseFinder, type Causes } from '../diagnostics/causes.js';
import type { Instance } from '../lifecycle/instance.js';
import type { KeyId } from '../model/keys.js';
import type { Kernel } from './kernel.js';

export interface Prospect {
  /** What may yet bring it, with no help. */
  readonly awaited: readonly Instance[];
  /** One that it would come from, or depend on. */
  readonly failed?: Instance | undefined;
  /** The tenant's own configuration is refused. */
  readonly isHopeless?: boolean;
  /** Something on the way to it waits for a source of the user's, such as a future. */
  readonly awaitsSource?: boolean;
  /** Some definition would provide it. */
  readonly hasProvider?: boolean;
}

/** It has failed, and its retry policy has no attempt to come. */
export const hasGivenUp = ({ state, failure }: Instance): boolean =>
  state === 'failed' && failure?.retryDelay === undefined;

const hasFailed = ({ state }: Instance): boolean => state === 'failed';

/** `own` are the instances of the tenant that was asked for, if it is lazy. */
export function prospectOf(kernel: Kernel, key: KeyId, selector: Selector, own: ReadonlySet<Instance>): Prospect {
  const lacks = (instance: Instance, kind: string): boolean =>
    instance.dependencies.some((dependency) => dependency.spec.need.kind === kind && isMissing(dependency));
  const isOnItsWay = (instance: Instance): boolean =>
    !hasFailed(instance) &&
    kernel.disabled?.nameFor(instance) === undefined &&
    (instance.busy ||
      kernel.gate.explain(instance) !== undefined ||
      (instance.state !== 'active' && own.has(instance) && lacks(instance, 'custom')));
  // An ordinary wake is told from the tenant's own instances, with no search.
  const starting = [...own].filter(isOnItsWay);
  if (starting.length > 0 && ![...own].some(hasFailed)) return { awaited: starting };

  const finder = new CauseFinder(kernel);
  const first: Causes = { reasons: [], waitsFor: [], asides: [] };
  finder.addReason(first, { key, selector }, '');
  const reached = new Set(first.waitsFor);
  for (const node of reached) for (const next of finder.causesOf(node).waitsFor) reached.add(next);
  const instances = [...reached].filter((node) => 'name' in node);
  const failed = instances.find(hasFailed);
  const awaited = instances.filter(isOnItsWay);
  if (failed || awaited.length > 0) return { awaited, failed };
  const isHopeless = [...own].some((instance) => instance.definition.traits.lazy && lacks(instance, 'target'));
  const awaitsSource = instances.some((instance) => lacks(instance, 'custom'));
  return {
    awaited: starting,
    failed: [...own].find(hasFailed),
    isHopeless,
    awaitsSource,
    hasProvider: reached.size > 0,
  };
}
