import type { Owner } from '../core/owner.js';
import type { Deployment } from '../deployments/deployment.js';
import { type Inventory, inventoryOf } from '../deployments/inventory.js';
import type { ClassKey } from '../model/keys.js';
import { addTo, type Bag, itemsOf, removeFrom } from '../support/bag.js';
import { InactiveProviders, type Node, nameOf } from './providers.js';

/** Finds one among all instances and deployments without visiting the rest. It is made at the first question. */
export class Directory {
  readonly deployments = new Set<Deployment>();
  /** Under its own name, and the name and class of its definition. */
  private readonly nodes = new Map<unknown, Bag<Node>>();
  private readonly stalled = new InactiveProviders();
  private readonly stale = new Set<Node>();

  constructor(root: Owner) {
    const { instances, deployments } = inventoryOf(root);
    for (const node of [...instances, ...deployments]) this.added(node);
  }

  get inactiveProviders(): InactiveProviders {
    for (const node of this.stale) {
      this.stalled.remove(node);
      this.stalled.add(node);
    }
    this.stale.clear();
    return this.stalled;
  }

  named(name: string | ClassKey<unknown>): Inventory {
    const nodes = [...itemsOf(this.nodes.get(name))];
    return {
      instances: nodes.filter((node) => 'name' in node),
      deployments: nodes.filter((node): node is Deployment => !('name' in node)),
    };
  }

  added(node: Node): void {
    for (const key of keysOf(node)) addTo(this.nodes, key, node);
    if (!('name' in node)) this.deployments.add(node);
    this.stale.add(node);
  }

  changed(node: Node): void {
    if (this.deployments.has(node as Deployment) || ('name' in node && !node.disposed)) this.stale.add(node);
  }

  removed(node: Node): void {
    for (const key of keysOf(node)) removeFrom(this.nodes, key, node);
    this.deployments.delete(node as Deployment);
    this.stale.delete(node);
    this.stalled.remove(node);
  }
}

const keysOf = (node: Node): unknown[] => [
  nameOf(node),
  node.definition.name,
  node.definition.implementation ?? nameOf(node),
];
