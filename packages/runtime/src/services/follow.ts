import type { Candidate } from '../core/candidate.js';
import type { Selector } from '../core/contracts.js';
import type { KeyId } from '../model/keys.js';
import type { Registry } from './registry.js';
import { ServiceConnection } from './service-connection.js';

/** Calls `look` between callbacks, after changes that may matter, and `note` at each. Returns a function that ends this. */
export function follow(
  registry: Registry,
  key: KeyId,
  selector: Selector,
  look: () => void,
  note?: (identity: object, candidate: Candidate | undefined) => void,
): () => void {
  let state: 'opening' | 'open' | 'due' | 'closed' = 'opening';
  const work = (): void => {
    if (state !== 'due') return;
    state = 'open';
    look();
  };
  const update = (identity: object, candidate: Candidate | undefined): void => {
    note?.(identity, candidate);
    if (state !== 'open') return;
    state = 'due';
    registry.scheduler.enqueue({ work });
  };
  const connection = new ServiceConnection(registry, key, selector, { update });
  state = 'open';
  return () => {
    if (state !== 'closed') connection.close();
    state = 'closed';
  };
}
