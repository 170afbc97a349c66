// What `disable` would take down, worked out from the present wiring. Nothing is changed.
import type { Candidate } from '../core/candidate.js';
import type { OwnerInfo, Participant } from '../core/participant.js';
import type { Dependency } from '../dependencies/dependency.js';
import { Group } from '../deployments/group.js';
import { describeLazy } from '../diagnostics/asleep.js';
import { isComponent } from '../diagnostics/names.js';
import type { Instance } from '../lifecycle/instance.js';
import type { Runtime } from '../model/context.js';
import { dependenciesOn, withDependents } from './dependents.js';
import { instancesToDisable } from './disabled.js';
import { kernelOf } from './view.js';

/** What `previewDisable` gives: plain JSON, with the nearest names first. */
export interface DisablePreview {
  /** The other instances that would stop, and stay stopped. */
  readonly stops: readonly string[];
  /** Those that would stop, and start again without it. */
  readonly restarts: readonly string[];
  /** The providers that would run on, hidden behind a guard that has stopped. */
  readonly hides: readonly string[];
  /** The isolated bundles that it reaches. What else would stop in their processes is not known. */
  readonly isolated: readonly string[];
  /** Present if the name is a component's and lazy tenants sleep. They are not wired, so any of them may need it. */
  readonly hasSleepers?: true;
}

/** The owners that stand for another process. */
export const isolatedOwners = new WeakSet<OwnerInfo>();

/** Says what else would stop if `runtime.disable(name)` were called now. Throws for a name that `disable` refuses. */
export function previewDisable(runtime: Runtime, name: string): DisablePreview {
  const kernel = kernelOf(runtime);
  const named = new Set(instancesToDisable(kernel, String(name)));
  const stopped = goingDown(named, false);
  const interrupted = [...goingDown(named, true)];
  const others = interrupted.filter((each) => !named.has(each) && each.activation && each.group instanceof Group);
  const guards = [...stopped].filter(
    ({ definition: { traits }, slot, state }) =>
      traits.target?.kind === 'aspect' &&
      traits.target.guard &&
      state === 'active' &&
      !stopped.has(slot?.origin as Instance),
  );
  const reached = interrupted.flatMap((each) => [each, ...dependenciesOn(each).map(({ instance }) => instance)]);
  const lazy = isComponent(kernel, String(name)) ? describeLazy(kernel) : [];
  return {
    stops: namesOf(others.filter((each) => stopped.has(each))),
    restarts: namesOf(others.filter((each) => !stopped.has(each))),
    hides: namesOf(guards.flatMap(({ slot }) => slot ?? [])),
    isolated: namesOf(reached.flatMap(({ owner }) => isolatedAbove(owner) ?? [])),
    ...(lazy.some(({ asleep }) => asleep > 0) && { hasSleepers: true }),
  };
}

const namesOf = (items: readonly { readonly name: string }[]): string[] => [...new Set(items.map(({ name }) => name))];

function isolatedAbove(from: OwnerInfo): OwnerInfo | undefined {
  let owner: OwnerInfo | undefined = from;
  while (owner && !isolatedOwners.has(owner)) owner = owner.parent;
  return owner;
}

/**
 * All that depend on these count as down, until each is seen to have what it needs from those that are up. So no cycle
 * keeps itself alive (rule D6). With `evenBriefly`, one whose argument has to move stays among them (rule D3).
 */
function goingDown(named: ReadonlySet<Instance>, evenBriefly: boolean): Set<Instance> {
  const down = withDependents(named);
  const isUp = (provider: Participant | undefined): boolean => !down.has(provider as Instance);
  const isServed = (dependency: Dependency): boolean => {
    if (evenBriefly && dependency.spec.fixed && dependency.firmHolds().some((hold) => !isUp(hold.candidate.provider)))
      return false;
    const hasLayerUp = (match: Candidate): boolean => {
      let layer: Candidate | undefined = match;
      while (layer && !isUp(layer.provider)) layer = dependency.connection?.below?.(layer);
      return layer !== undefined;
    };
    return !dependency.required || dependency.sorted().some(hasLayerUp);
  };
  for (let size = 0; size !== down.size; ) {
    size = down.size;
    for (const instance of down)
      if (!named.has(instance) && isUp(instance.parent) && instance.dependencies.every(isServed)) down.delete(instance);
  }
  return down;
}
