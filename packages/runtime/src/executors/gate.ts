import type { MissingReason } from '../core/contracts.js';
import type { Barrier, Gate } from '../core/host.js';
import type { Participant } from '../core/participant.js';
import { definitionOf, providedBy } from '../model/component-spec.js';
import { ComponentExecutorFactory, type Executor } from '../model/executor.js';
import type { Registry } from '../services/registry.js';
import { ANY_SERVICE } from '../services/selector.js';
import { ServiceConnection } from '../services/service-connection.js';
import type { ServiceIndex } from '../services/service-index.js';

const KEY = ComponentExecutorFactory.id;

/** Hands the start of each instance to its executor, if a `ComponentExecutorFactory` gives it one. */
export class ExecutorGate implements Gate {
  readonly barriers = new Set<Barrier>();
  private readonly factories: ServiceIndex;
  private readonly prefixes: readonly string[] | undefined;
  private readonly tickets = new Map<Participant, { granted: boolean }>();
  private readonly waitingForFactory = new Set<Participant>();

  constructor(
    private readonly registry: Registry,
    parallel: string | readonly string[] | undefined,
  ) {
    const split = (text: string): string[] => text.split(',').flatMap((prefix) => prefix.trim() || []);
    this.prefixes = typeof parallel === 'string' ? split(parallel) : parallel;
    const update = (): void => {
      for (const instance of this.waitingForFactory) instance.wake();
      this.waitingForFactory.clear();
    };
    new ServiceConnection(registry, KEY, ANY_SERVICE, { update });
    this.factories = registry.index(KEY);
  }

  admit(instance: Participant): 'waiting' | 'starting' | undefined {
    if (this.barriers.size === 0) return this.takeTurn(instance);
    if (this.barredFor(instance)) {
      this.cancel(instance);
      return 'waiting';
    }
    const heldAs = this.takeTurn(instance);
    if (!heldAs) for (const barrier of this.barriers) barrier.admitted(instance);
    return heldAs;
  }

  private barredFor(instance: Participant): MissingReason | undefined {
    return Array.from(this.barriers, (barrier) => barrier.reasonToWait(instance)).find(Boolean);
  }

  private takeTurn(instance: Participant): 'waiting' | 'starting' | undefined {
    const ticket = this.tickets.size > 0 ? this.tickets.get(instance) : undefined;
    if (ticket) {
      if (ticket.granted) this.cancel(instance);
      return ticket.granted ? undefined : 'starting';
    }
    if (!(this.prefixes || this.factories.entries) || !this.applies(instance)) return undefined;
    const factory = this.registry.best(KEY, ANY_SERVICE)?.value as ComponentExecutorFactory | undefined;
    if (!factory && this.prefixes) this.waitingForFactory.add(instance);
    if (!factory) return this.prefixes && 'waiting';
    try {
      const executor = factory.executorFor(definitionOf(instance.definition));
      if (executor) this.submit(instance, executor);
      return executor ? 'starting' : undefined;
    } catch (thrown) {
      this.cancel(instance);
      this.registry.reporter.failure(instance, `${instance.name} starts without its executor, which threw`, thrown);
      return undefined;
    }
  }

  cancel(instance: Participant): void {
    if (this.waitingForFactory.size > 0) this.waitingForFactory.delete(instance);
    if (this.tickets.size > 0 && this.tickets.delete(instance)) this.registry.scheduler.setPending(instance, false);
  }

  explain(instance: Participant): MissingReason | undefined {
    if (this.tickets.has(instance)) return { reason: 'It is queued in its executor.' };
    return this.waitingForFactory.has(instance) ? { key: KEY, selector: ANY_SERVICE } : this.barredFor(instance);
  }

  /** A factory cannot wait for itself, nor a child for a turn that its parent may be using up. */
  private applies({ definition, parent }: Participant): boolean {
    if (parent || providedBy(definition).includes(KEY)) return false;
    const rule = this.prefixes?.find(
      (prefix) => prefix === '*' || definition.name.startsWith(prefix.replace(/^!/, '')),
    );
    return !this.prefixes || (rule !== undefined && !rule.startsWith('!'));
  }

  private submit(instance: Participant, executor: Executor): void {
    const { scheduler } = this.registry;
    const ticket = { granted: false };
    this.tickets.set(instance, ticket);
    scheduler.setPending(instance, true);
    executor.execute(() => {
      if (this.tickets.get(instance) !== ticket) return Promise.resolve();
      return new Promise((resolve) => {
        const look = (): void => (instance.isStarting ? instance.observe(look) : resolve());
        ticket.granted = true;
        scheduler.run(() => {
          instance.observe(look);
          instance.resume();
        });
      });
    });
  }
}
