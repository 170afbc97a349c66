import type { Owner } from '../core/owner.js';
import type { Instance } from '../lifecycle/instance.js';
import { NONE } from '../support/bag.js';
import { type Deployment, isDeployment } from './deployment.js';
import { Clone } from './scopes.js';

export interface Inventory {
  readonly deployments: readonly Deployment[];
  readonly instances: readonly Instance[];
}

/** What lives under an owner: in it, in its children, and in the contexts of its instances. */
export function inventoryOf(root: Owner): Inventory {
  const deployments: Deployment[] = [];
  const instances: Instance[] = [];
  const owners = root.family();
  for (const { owned } of owners) {
    for (const item of owned) {
      if (isDeployment(item)) deployments.push(item);
      for (const instance of isDeployment(item) ? item.instances() : item instanceof Clone ? [item.instance] : NONE) {
        instances.push(instance);
        const context = instance.activation?.requests?.owner;
        if (context) for (const owner of context.family()) owners.push(owner);
      }
    }
  }
  return { deployments, instances };
}
