import type { Owner } from '../core/owner.js';
import type { GuardEvent, Guards } from '../model/guards.js';
import { describeGuard } from '../services/closed-guards.js';
import type { Registry } from '../services/registry.js';
import { select } from '../services/selector.js';
import { checkFunction } from '../support/errors.js';
import { readAddables } from './addables.js';

export function guardsOf(registry: Registry, owner: Owner): Guards {
  const { closedGuards, guardListeners, reporter, scheduler } = registry;
  return {
    among: (...components) =>
      readAddables(components).definitions.flatMap(({ name, traits: { target } }) =>
        target?.kind === 'aspect' && target.guard ? describeGuard(name, target) : [],
      ),

    subscribe(listener) {
      checkFunction('A listener', listener);
      const own = (event: GuardEvent): void => reporter.callListener(() => listener(event));
      guardListeners.add(own);
      return owner.subscribe(() => guardListeners.delete(own));
    },

    close(guard, explain) {
      const { service, filter } = guard;
      checkFunction('The explanation of a closed guard', explain);
      const closed = { guard, selector: select(filter), explain };
      const announce = (): void =>
        scheduler.run(() => {
          for (const original of registry.named(service, closed.selector)) original.announce();
        });
      const all = closedGuards.get(service) ?? new Set();
      closedGuards.set(service, all.add(closed));
      announce();
      // As a subscription it outlasts all else that its owner has, so a stop opens nothing on the way.
      return owner.subscribe(() => {
        all.delete(closed);
        if (all.size === 0) closedGuards.delete(service);
        announce();
      });
    },
  };
}
