import type { Filter } from '../filter/condition.js';

/** What an aspect with `guard: true` covers, as plain data that can be stored. */
export interface Guard {
  /** The aspect's name. */
  readonly name: string;
  /** The id of its service, or the name of the class. */
  readonly service: string;
  readonly filter?: Filter;
}

/** What `guards.subscribe` tells of. */
export interface GuardEvent {
  /** `lost` is a removal because the instance that added the guard is going down. */
  readonly change: 'added' | 'removed' | 'lost';
  /** The same object in each event of one guard. */
  readonly guard: Guard;
  /** The names of the children that it was added through, outermost first. */
  readonly owners: readonly string[];
}

/** `runtime.guards`: lets a host of plug-ins keep services hidden while the code of their guards is not loaded. */
export interface Guards {
  /** Those that `add` would add. Nothing is run. */
  among(...components: object[]): Guard[];
  /** The listener is called at once: when a guard is in place, and before it is lifted. Returns what unsubscribes. */
  subscribe(listener: (event: GuardEvent) => void): () => void;
  /** Hides all that the guard covers, from every aspect too, until the returned function is called. */
  close(guard: Guard, explain: () => { reason: string; fix?: string }): () => void;
}
