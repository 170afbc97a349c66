import type { Selector } from '../core/contracts.js';
import type { Deployment } from '../deployments/deployment.js';
import { type Token, tokensOf } from '../filter/terms.js';
import type { Instance } from '../lifecycle/instance.js';
import { providedBy } from '../model/component-spec.js';
import type { KeyId } from '../model/keys.js';
import { NO_PROPERTIES, type Properties, propagates, propertyOf } from '../properties.js';
import { ValueIndex } from '../services/value-index.js';
import { itemsOf } from '../support/bag.js';

/** Something that is not running: an instance, or a definition that has none. */
export type Node = Instance | Deployment;

export const nameOf = (node: Node): string => ('name' in node ? node.name : node.definition.name);

/** A node that would provide a service, with as much as is known of its properties. */
class InactiveProvider {
  readonly properties: Properties;

  constructor(readonly node: Node) {
    this.properties = 'name' in node ? node.properties : (node.definition.traits.properties ?? NO_PROPERTIES);
  }

  tokens(key: string): readonly Token[] {
    return tokensOf(this.properties, key);
  }

  /** Might something that it has yet to get bring this property? */
  mayGet(key: string): boolean {
    const { node } = this;
    const unknown =
      'name' in node
        ? node.dependencies.filter(({ isEmpty }) => isEmpty).map(({ spec }) => spec)
        : node.definition.dependencies;
    return (
      propertyOf(this.properties, key) === undefined && unknown.some(({ propagate }) => propagates(propagate, key))
    );
  }
}

const MOST_TRIED = 50;

/** Those that would provide each service if they ran. It is indexed, so that explaining everything stays linear. */
export class InactiveProviders {
  private readonly byKey = new Map<KeyId, ValueIndex<InactiveProvider, never>>();
  private readonly byNode = new Map<Node, InactiveProvider>();

  add(node: Node): void {
    const isStalled = 'name' in node ? node.state !== 'active' && !node.retired : node.isEmpty;
    if (!isStalled || node.definition.traits.kind === 'aspect') return;
    const provider = new InactiveProvider(node);
    this.byNode.set(node, provider);
    for (const key of providedBy(node.definition)) {
      const index = this.byKey.get(key) ?? new ValueIndex();
      this.byKey.set(key, index);
      index.file(provider, true);
    }
  }

  remove(node: Node): void {
    const provider = this.byNode.get(node);
    if (!provider) return;
    this.byNode.delete(node);
    for (const key of providedBy(node.definition)) {
      const index = this.byKey.get(key);
      index?.file(provider, false);
      if (index?.isEmpty) this.byKey.delete(key);
    }
  }

  keys(): Iterable<KeyId> {
    return this.byKey.keys();
  }

  some(key: KeyId): InactiveProvider[] {
    return firstOf(itemsOf(this.byKey.get(key)?.entries), MOST_TRIED);
  }

  /** A few that match, or else a few that might. */
  matching(key: KeyId, selector: Selector, isOther: (provider: InactiveProvider) => boolean): Node[] {
    const index = this.byKey.get(key);
    if (!index) return [];
    const sure = firstOf(
      itemsOf(index.candidates(index.narrowest(selector.terms))),
      5,
      (provider) => isOther(provider) && selector.accepts(provider.properties),
    );
    const found =
      sure.length > 0
        ? sure
        : this.some(key).filter((provider) => isOther(provider) && selector.keys.some((name) => provider.mayGet(name)));
    return found.slice(0, 5).map(({ node }) => node);
  }
}

export function firstOf<T>(items: Iterable<T>, count: number, accepts: (item: T) => boolean = () => true): T[] {
  const found: T[] = [];
  for (const item of items) if (accepts(item) && found.push(item) === count) break;
  return found;
}
