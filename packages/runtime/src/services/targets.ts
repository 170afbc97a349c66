// The sources that give aspects and adapters their instances.
import type { MissingReason, SlotSink } from '../core/contracts.js';
import { ancestryOf, pathOf } from '../core/participant.js';
import type { AspectTarget, ServiceNeed } from '../model/definition.js';
import { EVERY_SERVICE } from '../model/forwarding.js';
import type { GuardEvent } from '../model/guards.js';
import { isOwnId } from '../model/keys.js';
import { forEachIn, itemsOf } from '../support/bag.js';
import { describeGuard } from './closed-guards.js';
import type { Cover } from './covers.js';
import { type Aspect, Input, Link } from './links.js';
import type { Original } from './original.js';
import type { Registry } from './registry.js';
import { selectorOf } from './selector.js';
import { Listener, showTo } from './service-index.js';

/** Does the service exist because of an instance of this deployment? Then another instance for it would never end. */
function descendsFrom(original: Original, deployment: object): boolean {
  for (const ancestor of ancestryOf(original.provider)) if (ancestor.deployment === deployment) return true;
  return false;
}

export class AspectTargets extends Listener implements Aspect {
  readonly order: number;
  handover: Aspect['handover'];
  successor: AspectTargets | undefined;
  private readonly links = new Map<Original, Link>();
  /** Of a guard. */
  readonly cover: Required<Cover> | undefined;

  constructor(
    private readonly registry: Registry,
    private readonly target: AspectTarget,
    private readonly sink: SlotSink,
    public predecessor?: AspectTargets,
  ) {
    super(registry.index(target.key), selectorOf(target.filter));
    this.index.hasAspects = true;
    if (target.guard) {
      const guard = describeGuard(sink.definition.name, target);
      this.cover = { guard, key: target.key, selector: this.selector, deployment: sink };
      registry.covers.add(this.cover);
    }
    this.order = predecessor?.order ?? registry.nextAspectOrder();
    if (predecessor) [this.handover, predecessor.successor] = [predecessor.handover, this];
    if (this.isOnEveryKey) registry.interceptors.add(this);
    const originals = this.isOnEveryKey ? registry.originals() : [...itemsOf(this.listen())];
    // Announcing a chain has this aspect consider it, and then tells the others what came of that.
    for (const original of originals) if (this.selects(original)) original.announce();
    this.report('added');
  }

  get guard(): boolean {
    return this.target.guard;
  }

  linkOn(original: Original): Link | undefined {
    return this.links.get(original);
  }

  /** Called when it becomes part of a replacement, and with nothing when that is over. */
  setHandover(handover: Aspect['handover']): void {
    this.handover = handover;
    this.successor = this.predecessor = undefined;
    for (const original of [...this.links.keys()]) original.announce();
  }

  override get ranking(): number {
    return this.target.ranking;
  }

  consider(original: Original): void {
    const link = this.links.get(original);
    if (this.selects(original) === (link !== undefined)) return;
    if (link) {
      this.leave(original, link);
      this.sink.remove(original);
    } else if (!descendsFrom(original, this.sink)) {
      const added = new Link(original, this);
      this.links.set(original, added);
      this.sink.add(original, added);
    }
  }

  override explain(): MissingReason {
    return this.isOnEveryKey ? { reason: `There is no service${this.selector.text}.` } : super.explain();
  }

  override close(): void {
    this.registry.interceptors.delete(this);
    this.report(this.sink.owner.instance?.leaving ? 'lost' : 'removed');
    if (this.cover) this.registry.covers.delete(this.cover);
    super.close();
    for (const [original, link] of this.links) {
      this.leave(original, link);
      original.announce();
    }
  }

  private leave(original: Original, link: Link): void {
    this.links.delete(original);
    link.detach();
    if (this.cover) for (const watch of this.registry.coverWatches) watch.get(this.cover)?.add(original.name);
  }

  private report(change: GuardEvent['change']): void {
    if (!this.cover) return;
    for (const listener of this.registry.guardListeners)
      listener({ change, guard: this.cover.guard, owners: pathOf(this.sink.owner) });
  }

  private get isOnEveryKey(): boolean {
    return this.target.key === EVERY_SERVICE;
  }

  private selects(original: Original): boolean {
    // Mortise knows its own objects by identity, and passes secrets to them.
    if (this.isOnEveryKey && isOwnId(original.key)) return false;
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
    if (!original.top(this.selector)) this.sink.remove(original);
    else if (!this.sink.slotOf(original) && !descendsFrom(original, this.sink)) {
      this.sink.add(original, {
        name: original.name,
        origin: original.provider,
        open: (sink, consumer) => new Input(original, undefined, sink, consumer),
      });
    }
  }
}
