// How instances and sources see each other. Neither imports the other.
import type { Term } from '../filter/terms.js';
import type { ComponentSpec, Scope, TargetNeed } from '../model/definition.js';
import type { InstanceState } from '../model/events.js';
import type { KeyId, ServiceMethods } from '../model/keys.js';
import type { Properties, SameValue } from '../properties.js';
import type { Candidate, Share, User } from './candidate.js';
import type { Owner } from './owner.js';

/** An instance, as a provider or a consumer. */
export interface Participant extends User {
  readonly state: InstanceState;
  readonly definition: ComponentSpec;
  readonly deployment: object;
  /** Shared by instances that count as one: the objects of an overlap, or of a scoped service. */
  readonly identity: object;
  /** The instance through whose context it was added. */
  readonly parent: Participant | undefined;
  readonly slot?: Slot;
  readonly publication: Publication | undefined;
  /** It has begun to go down, or is about to. */
  readonly leaving: boolean;
  /** Its wiring is about to change without any help. */
  readonly busy: boolean;
  /** The callback that is on the stack, or whose promise has not settled. */
  readonly calling: string | undefined;
  readonly stopTimeout: number;
  /** Its own value of a property that `same` names. */
  sameValue(key: string): SameValue;
  /** Calls back once, after it has next had its turn. */
  observe(observer: () => void): void;
  unobserve(observer: () => void): void;
  /** It may not stop before this is let go of, or has ended. */
  addStopBlocker(blocker: Candidate | Participant): void;
  dropStopBlocker(blocker: Candidate | Participant): void;
}

/** Where a source reports to a dependency. It only enqueues. */
export interface MatchSink {
  /** The instance that the dependency belongs to, if any. */
  readonly instance?: Participant;
  /** What is now on offer under an identity, which lasts across swaps. `modified` says that its properties have changed. */
  update(identity: object, candidate: Candidate | undefined, modified?: boolean): void;
  fail(thrown: unknown): void;
}

/** A source, opened for one dependency. */
export interface Connection {
  close(): void;
  /** Why nothing is on offer. */
  explain(): MissingReason;
  /** What the consumer could take in place of `candidate`, under the same identity. */
  below?(candidate: Candidate): Candidate | undefined;
  /** If what it offers is a proxy: what calls would reach now. */
  behind?(): readonly Candidate[];
}

export type MissingReason =
  | MissingService
  | {
      readonly reason: string;
      readonly notes?: readonly string[];
      readonly fix?: string;
      readonly waitsFor?: readonly Participant[];
    };

/** Diagnostics look for who could provide it. */
export interface MissingService {
  readonly key: KeyId;
  readonly selector: Selector;
}

export interface Selector {
  /** "matching (kind=sql)", or '' for any. */
  readonly text: string;
  /** The properties that it looks at. */
  readonly keys: readonly string[];
  readonly terms: readonly Term[];
  accepts(properties: Properties): boolean;
}

/** What a target gives the instance that exists for it. */
export interface Slot {
  readonly name: string;
  /** The provider of the target. */
  readonly origin?: Participant | undefined;
  /** The chain that the instance is a layer of. */
  readonly layerOf?: { readonly properties: Properties };
  /** Used in place of a new object. */
  readonly object?: unknown;
  /** Opens the target alone; for an aspect, the link below. */
  open(sink: MatchSink, consumer: Participant, need: TargetNeed): Connection;
  /** Into the registry, if absent. */
  publish?(service: NewService): Publication;
}

/** Where a target source reports to a deployment. It only enqueues. */
export interface SlotSink {
  readonly definition: ComponentSpec;
  readonly owner: Owner;
  add(identity: unknown, slot: Slot): void;
  remove(identity: unknown): void;
  slotOf(identity: unknown): Slot | undefined;
}

/** A target source, opened for one definition. */
export interface Targets extends Pick<Connection, 'close' | 'explain'> {
  /** It has said that an item is on its way. */
  readonly isExpecting?: boolean;
  readonly hasFailed?: boolean;
}

/** Makes the objects of a scoped service. */
export interface Supply {
  readonly scope: Scope;
  share(user: User): Share;
}

export interface NewService {
  readonly keys: KeyId | readonly KeyId[];
  readonly value: unknown;
  readonly supply: Supply | undefined;
  readonly provider: Participant | undefined;
  /** Of an object that was registered. */
  readonly owner?: Owner;
  readonly properties: Properties;
  readonly methods?: ReadonlyMap<KeyId, ServiceMethods> | undefined;
}

export interface Publication {
  readonly properties: Properties;
  /** The properties as they were given. */
  readonly own: Properties;
  /** It waits for its aspects to start. */
  readonly heldBack?: boolean;
  update(properties: Properties): void;
  withdraw(): void;
  /** The instances that exist for it. */
  dependents(): Participant[];
}
