import type { Candidate } from '../core/candidate.js';
import type { Selector } from '../core/contracts.js';
import type { Reference, ServiceStore } from '../model/context.js';
import type { KeyId } from '../model/keys.js';
import { follow } from '../services/follow.js';
import { checkFunction } from '../support/errors.js';
import { RankedList } from '../support/ranked-list.js';
import type { Lookups } from './lookups.js';

/** While it has a subscriber, the store hears of each change. The snapshot is made only when it is read. */
export function watch(lookups: Lookups, key: KeyId, selector: Selector): ServiceStore<unknown> {
  const { registry, reporter } = lookups.kernel;
  const candidates = new Map<object, Candidate>();
  const references = new RankedList<Reference<unknown>>();
  const changes = new Map<object, Candidate | undefined>();
  let snapshot: readonly Reference<unknown>[] | undefined;
  let version = 0;
  let subscribers = 0;

  const readAll = (): void => {
    for (const identity of candidates.keys()) changes.set(identity, undefined);
    for (const candidate of registry.lookUp(key, selector)) changes.set(candidate.identity, candidate);
  };
  const catchUp = (): number => {
    if (subscribers === 0) readAll();
    for (const [identity, candidate] of changes) {
      if (candidate === candidates.get(identity) && candidate?.properties === references.get(identity)?.properties)
        continue;
      version++;
      snapshot = undefined;
      if (candidate) {
        candidates.set(identity, candidate);
        references.set(identity, lookups.referenceTo(candidate), candidate);
      } else if (candidates.delete(identity)) references.delete(identity);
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
      const unfollow = follow(registry, key, selector, look, (identity, candidate) => changes.set(identity, candidate));
      subscribers++;
      return lookups.owner.subscribe(() => {
        subscribers--;
        unfollow();
      });
    },
  };
}
