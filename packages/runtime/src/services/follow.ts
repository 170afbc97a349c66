import type { Selector } from '../core/contracts.js';
import type { Offer } from '../core/offer.js';
import type { KeyId } from '../model/keys.js';
import type { Registry } from './registry.js';
import { ServiceConnection } from './service-connection.js';

/** Calls `look` between callbacks, after changes that may matter, and `note` at each. Returns a function that ends this. */
export function follow(
  registry: Registry,
  key: KeyId,
  selector: Selector,
  look: () => void,
  note?: (identity: object, offer: Offer | undefined) => void,
): () => void {
  let state: 'opening' | 'open' | 'due' | 'closed' = 'opening';
  const work = (): void => {
    if (state !== 'due') return;
    state = 'open';
    look();
  };
  const update = (identity: object, offer: Offer | undefined): void => {
    note?.(identity, offer);
    if (state !== 'open') return;
    state = 'due';
    registry.scheduler.enqueue({ work });
  };
  const connection = new ServiceConnection(registry, key, selector, { update });
  state = 'open';
  return () => {
    state = 'closed';
    connection.close();
  };
}
