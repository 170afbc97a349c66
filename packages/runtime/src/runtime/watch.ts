import type { Selector } from '../core/contracts.js';
import type { Offer } from '../core/offer.js';
import type { Reference, ServiceStore } from '../model/context.js';
import type { KeyId } from '../model/keys.js';
import { follow } from '../services/follow.js';
import { checkFunction } from '../support/errors.js';
import { RankedList } from '../support/ranked-list.js';
import type { Kernel } from './kernel.js';
import type { Lookups } from './lookups.js';

/** While it has a subscriber, the store hears of each change. The snapshot is made only when it is read. */
export function watch(
  { registry, reporter }: Kernel,
  lookups: Lookups,
  key: KeyId,
  selector: Selector,
): ServiceStore<unknown> {
  const offers = new Map<object, Offer>();
  const references = new RankedList<Reference<unknown>>();
  const changes = new Map<object, Offer | undefined>();
  let snapshot: readonly Reference<unknown>[] | undefined;
  let version = 0;
  let subscribers = 0;

  const readAll = (): void => {
    for (const identity of offers.keys()) changes.set(identity, undefined);
    for (const offer of registry.lookUp(key, selector)) changes.set(offer.identity, offer);
  };
  const catchUp = (): number => {
    if (subscribers === 0) readAll();
    for (const [identity, offer] of changes) {
      if (offer === offers.get(identity) && offer?.properties === references.get(identity)?.properties) continue;
      version++;
      snapshot = undefined;
      if (offer) {
        offers.set(identity, offer);
        references.set(identity, lookups.referenceTo(offer), offer);
      } else if (offers.delete(identity)) references.delete(identity);
    }
    changes.clear();
    return version;
  };
  return {
    getSnapshot() {
      catchUp();
      snapshot ??= Object.freeze(references.toArray());
      return snapshot;
    },
    subscribe(listener) {
      checkFunction('A listener', listener);
      let seen = catchUp();
      const look = (): void => {
        if (catchUp() === seen) return;
        seen = version;
        reporter.callListener(listener);
      };
      const unfollow = follow(registry, key, selector, look, (identity, offer) => changes.set(identity, offer));
      subscribers++;
      return lookups.user.owner.subscribe(() => {
        subscribers--;
        unfollow();
      });
    },
  };
}
