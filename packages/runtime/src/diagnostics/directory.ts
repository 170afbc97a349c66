import type { Selector } from '../core/contracts.js';
import type { Gate } from '../core/host.js';
import type { Owner } from '../core/owner.js';
import type { Deployment } from '../deployments/deployment.js';
import { type Inventory, inventoryOf } from '../deployments/inventory.js';
import { tokensOf } from '../filter/terms.js';
import type { Instance } from '../lifecycle/instance.js';
import { providedBy } from '../model/component-spec.js';
import type { KeyId } from '../model/keys.js';
import { NO_PROPERTIES, type Properties, propagates, propertyOf } from '../properties.js';
import type { Registry } from '../services/registry.js';
import { type Fileable, ValueIndex } from '../services/value-index.js';
import { addTo, type Bag, firstOf, itemsOf, removeFrom } from '../support/bag.js';
import type { Tenants } from '../tenants/tenants.js';

/** What diagnostics look at. */
export interface Inspected {
  readonly root: Owner;
  readonly registry: Registry;
  readonly gate: Gate;
  readonly tenants: Tenants;
  readonly secrets: { text(text: string): string };
  readonly directory: Directory;
  /** Absent until something is first disabled. */
  readonly disabled:
    | { readonly names: ReadonlySet<string>; nameFor(instance: Instance): string | undefined }
    | undefined;
  /** Absent until a bundle is first isolated. */
  readonly elsewhere?: Elsewhere;
}

/** The names in other processes. An instance there has a stand-in here, which is a component with the instance's name. */
export interface Elsewhere {
  componentOf(standIn: string): string | undefined;
  standInsOf(component: string): Instance[];
  hasComponent(name: string): boolean;
  isAsleep(name: string): boolean;
  /** Resolves when those that have the name have told what came of the changes so far. */
  caughtUp(name: string): Promise<void>;
}

export type Node = Instance | Deployment;

export const nameOf = (node: Node): string => ('name' in node ? node.name : node.definition.name);

/** An instance that is not running, or a definition that has none, with the properties known of its service so far. */
interface InactiveProvider extends Fileable {
  readonly node: Node;
  readonly properties: Properties;
}

const MOST_TRIED = 50;

/** Finds one among all instances and deployments without visiting the rest. It is made at the first question. */
export class Directory {
  /** Under the names that `namesOf` gives. It is made only when a name is asked for. */
  private nodes: Map<unknown, Bag<Node>> | undefined;
  private readonly providers = new Map<Node, InactiveProvider>();
  private readonly byKey = new Map<KeyId, ValueIndex<InactiveProvider, never>>();
  /** The definitions with a target, by what they provide. */
  private readonly targeted = new Map<KeyId, Bag<Deployment>>();
  private readonly stale = new Set<Node>();
  /** Hears at once of a change in an instance's state or in its matches, which is how the end of a wait is timed. */
  onChanged: ((instance: Instance) => void) | undefined;

  constructor(private readonly root: Owner) {
    for (const node of nodesIn(inventoryOf(root))) {
      this.fileTargeted(node, addTo);
      if (isInactive(node)) this.stale.add(node);
    }
  }

  /** Those that would provide each service if they ran. */
  get inactive(): ReadonlyMap<KeyId, ValueIndex<InactiveProvider, never>> {
    for (const node of this.stale) this.refile(node, isInactive(node));
    this.stale.clear();
    return this.byKey;
  }

  /** With no name, all deployments. */
  named(name?: KeyId): Inventory {
    if (!this.nodes) {
      this.nodes = new Map();
      for (const node of nodesIn(inventoryOf(this.root)))
        for (const each of namesOf(node)) addTo(this.nodes, each, node);
    }
    const nodes = [...itemsOf(this.nodes.get(name))];
    const deployments = nodes.filter((node): node is Deployment => !('name' in node));
    return { instances: nodes.filter((node) => 'name' in node), deployments };
  }

  targetedProviders(key: KeyId): Iterable<Deployment> {
    return itemsOf(this.targeted.get(key));
  }

  someInactive(key: KeyId): InactiveProvider[] {
    return firstOf(itemsOf(this.inactive.get(key)?.entries), MOST_TRIED);
  }

  /** A few inactive providers that match, or else a few that might. */
  wouldProvide(key: KeyId, selector: Selector, isOther: (node: Node) => boolean): Node[] {
    const index = this.inactive.get(key);
    const narrowed = itemsOf(index?.candidates(index.narrowest(selector.terms)));
    const sure = firstOf(narrowed, 5, ({ node, properties }) => isOther(node) && selector.accepts(properties));
    const might = (provider: InactiveProvider): boolean =>
      isOther(provider.node) && selector.keys.some((name) => mayGet(provider, name));
    return (sure.length > 0 ? sure : firstOf(this.someInactive(key), 5, might)).map(({ node }) => node);
  }

  added(node: Node): void {
    this.fileTargeted(node, addTo);
    if (this.nodes) for (const name of namesOf(node)) addTo(this.nodes, name, node);
    this.stale.add(node);
  }

  changed(node: Node): void {
    if (!('name' in node && node.disposed)) this.stale.add(node);
    if (this.onChanged && 'name' in node) this.onChanged(node);
  }

  removed(node: Node): void {
    this.fileTargeted(node, removeFrom);
    if (this.nodes) for (const name of namesOf(node)) removeFrom(this.nodes, name, node);
    this.stale.delete(node);
    this.refile(node, false);
  }

  private fileTargeted(node: Node, change: typeof addTo): void {
    if ('name' in node || !node.definition.traits.target) return;
    for (const key of providedBy(node.definition)) change(this.targeted, key, node);
  }

  private refile(node: Node, isFiled: boolean): void {
    const before = this.providers.get(node);
    const now = isFiled && node.definition.traits.kind !== 'aspect' ? providerOf(node) : undefined;
    if (now) this.providers.set(node, now);
    else if (!this.providers.delete(node)) return;
    for (const key of providedBy(node.definition)) {
      const index = this.byKey.get(key) ?? new ValueIndex();
      if (before) index.file(before, false);
      if (now) index.file(now, true);
      if (index.isEmpty) this.byKey.delete(key);
      else this.byKey.set(key, index);
    }
  }
}

const nodesIn = ({ instances, deployments }: Inventory): Node[] => [...instances, ...deployments];
const isInactive = (node: Node): boolean => ('name' in node ? node.state !== 'active' && !node.retired : node.isEmpty);

function namesOf(node: Node): unknown[] {
  const { name, implementation } = node.definition;
  return [name, implementation ?? name, 'name' in node ? node.name : undefined];
}

function providerOf(node: Node): InactiveProvider {
  const properties = 'name' in node ? node.properties : (node.definition.traits.properties ?? NO_PROPERTIES);
  return { node, properties, tokens: (key) => tokensOf(properties, key) };
}

/** Might something that it has yet to get bring this property? */
function mayGet({ node, properties }: InactiveProvider, key: string): boolean {
  const empty = 'name' in node && node.dependencies.flatMap(({ isEmpty, spec }) => (isEmpty ? spec : []));
  const unknown = empty || node.definition.dependencies;
  return propertyOf(properties, key) === undefined && unknown.some(({ propagate }) => propagates(propagate, key));
}
