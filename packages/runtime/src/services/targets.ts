// The sources that give aspects and adapters their instances.
import type { SlotSink } from '../core/contracts.js';
import { type Participant, pathOf } from '../core/participant.js';
import type { AspectTarget, ServiceNeed } from '../model/definition.js';
import type { Guard, GuardEvent } from '../model/guards.js';
import { forEachIn, itemsOf } from '../support/bag.js';
import { describeGuard } from './closed-guards.js';
import { Input, Link } from './links.js';
import type { Original } from './original.js';
import type { Registry } from './registry.js';
import { selectorOf } from './selector.js';
import { Listener, showTo } from './service-index.js';

/** Does the service exist because of an instance of this deployment? Then another instance for it would never end. */
function descendsFrom(original: Original, deployment: object): boolean {
  const ancestors = new Set<Participant | undefined>([original.provider]);
  for (const ancestor of ancestors) {
    if (ancestor?.deployment === deployment) return true;
    if (ancestor) ancestors.add(ancestor.parent).add(ancestor.slot?.origin);
  }
  return false;
}

export class AspectTargets extends Listener {
  private readonly links = new Map<Original, Link>();
  private readonly order: number;
  private described?: Guard;

  constructor(
    private readonly registry: Registry,
    private readonly target: AspectTarget,
    private readonly sink: SlotSink,
  ) {
    super(registry.index(target.key), selectorOf(target.filter));
    this.index.hasAspects = true;
    this.order = registry.nextAspectOrder();
    // Announcing a chain has this aspect consider it, and then tells the others what came of that.
    for (const original of [...itemsOf(this.listen())]) if (this.selects(original)) original.announce();
    this.report('added');
  }

  override get ranking(): number {
    return this.target.ranking;
  }

  consider(original: Original): void {
    const link = this.links.get(original);
    if (this.selects(original) === (link !== undefined)) return;
    if (link) {
      this.links.delete(original);
      link.detach();
      this.sink.remove(original);
    } else if (!descendsFrom(original, this.sink)) {
      const added = new Link(original, this.target.guard, this.ranking, this.order);
      this.links.set(original, added);
      this.sink.add(original, added);
    }
  }

  override close(): void {
    this.report(this.sink.owner.instance?.leaving ? 'lost' : 'removed');
    super.close();
    for (const [original, link] of this.links) {
      link.detach();
      original.announce();
    }
    this.links.clear();
  }

  private report(change: GuardEvent['change']): void {
    if (!this.target.guard) return;
    const { definition, owner } = this.sink;
    this.described ??= describeGuard(definition.name, this.target);
    for (const listener of this.registry.guardListeners)
      listener({ change, guard: this.described, owners: pathOf(owner) });
  }

  private selects(original: Original): boolean {
    return !original.withdrawn && this.selector.accepts(original.properties);
  }
}

export class AdapterTargets extends Listener {
  constructor(
    registry: Registry,
    target: ServiceNeed,
    private readonly sink: SlotSink,
  ) {
    super(registry.index(target.key), selectorOf(target.filter));
    forEachIn(this.listen(), showTo, this);
  }

  consider(original: Original): void {
    if (!original.visible(this.selector)) this.sink.remove(original);
    else if (!this.sink.slotOf(original) && !descendsFrom(original, this.sink)) {
      this.sink.add(original, {
        name: original.name,
        origin: original.provider,
        open: (sink, consumer) => new Input(original, undefined, sink, consumer),
      });
    }
  }
}
