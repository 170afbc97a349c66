// What the framework needs to tell that a bundle's aspect is on another copy of a class.
import { inventoryOf } from '../deployments/inventory.js';
import type { Runtime } from '../model/context.js';
import { fullNameOf, type KeyId } from '../model/keys.js';
import { ANY_SERVICE } from '../services/selector.js';
import { kernelOf, ownerOf } from './view.js';

export interface ClassAspect {
  readonly name: string;
  readonly isGuard: boolean;
  readonly className: string;
  /** Something provides that very class, or would if it ran. */
  readonly isProvided: boolean;
  /** If not: what provides another class of its name. */
  readonly namesake: string | undefined;
}

/** The aspects that were added through this child, and whose service is a class. */
export function classAspectsIn(child: Runtime): ClassAspect[] {
  const kernel = kernelOf(child);
  const { registry } = kernel;
  const providerOf = (key: KeyId): string | undefined => {
    const [original] = registry.candidates(key, ANY_SERVICE);
    return original?.name ?? kernel.directory.someInactive(key)[0]?.node.definition.name;
  };
  return inventoryOf(ownerOf(child)).deployments.flatMap(({ definition: { name, traits } }) => {
    const { target } = traits;
    if (target?.kind !== 'aspect' || typeof target.key === 'string') return [];
    const className = fullNameOf(target.key);
    const isProvided = providerOf(registry.current(target.key)) !== undefined || providerOf(target.key) !== undefined;
    const keys = isProvided ? [] : [...registry.keys(), ...kernel.directory.inactive.keys()];
    const other = keys.find((key) => typeof key !== 'string' && fullNameOf(key) === className);
    return { name, isGuard: target.guard, className, isProvided, namesake: other && providerOf(other) };
  });
}
