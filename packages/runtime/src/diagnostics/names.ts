// What a name that an operator gives means, whichever process has it.
import type { Inventory } from '../deployments/inventory.js';
import type { Instance } from '../lifecycle/instance.js';
import type { Inspected } from './directory.js';

export function lookUp({ directory, elsewhere }: Inspected, name: string): Inventory {
  const here = directory.named(name);
  return elsewhere ? { ...here, instances: [...new Set([...here.instances, ...elsewhere.standInsOf(name)])] } : here;
}

export const isComponent = ({ directory, elsewhere }: Inspected, name: string): boolean =>
  elsewhere?.hasComponent(name) || (!elsewhere?.componentOf(name) && directory.named(name).deployments.length > 0);

export const componentOf = (
  { elsewhere }: Inspected,
  { name, definition }: Pick<Instance, 'name' | 'definition'>,
): string => elsewhere?.componentOf(name) ?? definition.name;
