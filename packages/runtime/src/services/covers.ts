import type { Selector } from '../core/contracts.js';
import type { Guard } from '../model/guards.js';
import type { KeyId } from '../model/keys.js';

/** A guard that is added, or one that is closed. The latter knows its service only by name. */
export interface Cover {
  readonly guard: Guard;
  readonly selector: Selector;
  readonly key?: KeyId;
  readonly deployment?: object;
}

/** The covers that there were when a change of code began, each with the names of the chains that it has left since. */
export type CoverWatch = Map<Cover, Set<string>>;
