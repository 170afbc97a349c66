import type { Owner } from '../core/owner.js';
import { NONE } from '../support/bag.js';
import { type Deployment, isDeployment } from './deployment.js';
import type { Instance } from './instance.js';
import { Clone } from './scopes.js';

export interface Census {
  readonly deployments: readonly Deployment[];
  readonly instances: readonly Instance[];
}

/** What lives under an owner: in it, in its children, and in the contexts of its instances. */
export function censusOf(root: Owner): Census {
  const deployments: Deployment[] = [];
  const instances: Instance[] = [];
  const owners = root.family();
  for (const { possessions } of owners) {
    for (const possession of possessions) {
      if (isDeployment(possession)) deployments.push(possession);
      for (const instance of isDeployment(possession)
        ? possession.instances()
        : possession instanceof Clone
          ? [possession.instance]
          : NONE) {
        instances.push(instance);
        for (const owner of instance.activation?.requests?.owner?.family() ?? NONE) owners.push(owner);
      }
    }
  }
  return { deployments, instances };
}
