// How instances and sources see each other. Neither imports the other.
import type { Term } from '../filter/terms.js';
import type { ComponentSpec, TargetNeed } from '../model/definition.js';
import type { KeyId, ServiceMethods } from '../model/keys.js';
import type { Properties } from '../properties.js';
import type { Candidate, Hold, Holder, Supply } from './candidate.js';
import type { Owner } from './owner.js';
import type { Participant, Publication, TargetInfo } from './participant.js';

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

/** A required argument with no filter, for as long as there is nothing to choose. It stands in for a dependency and its hold. */
export interface PlainArgument extends Connection {
  readonly next: PlainArgument | undefined;
  /** The one that is on offer, or that the object was given. */
  readonly candidate: Candidate | undefined;
  /** The object still has it, but it is no longer on offer. */
  readonly isLost: boolean;
  /** Takes in what is there now. */
  look(): void;
  /** The object has ended. */
  release(): void;
  /** Reports to the dependency from now on. Returns the object's hold, if there is an object. */
  handTo(dependency: MatchSink & Holder): Hold | undefined;
}

/** All that a plain argument may see and ask of its instance. */
export interface PlainConsumer extends Participant {
  /** It has an object, or is making one. */
  readonly holdsArguments: boolean;
  /** It has failed or may yet, so a change is worth noting as a reason to try again. */
  readonly mayNeedToRetry: boolean;
  /** A source has news. */
  disturb(): void;
  /** Counts its holds on what has been withdrawn. */
  countRecalled(change: 1 | -1): void;
  /** Puts a dependency in the place of each plain argument, for good. */
  expand(): void;
}

/** What a kind of source asks of the instances that depend on it. The lifecycle knows these flags, and no kinds. */
export interface SourcePolicy {
  /** The instance exists for what it offers. */
  readonly isTarget?: true;
  /** What it propagates is the instance's own: it counts for `same`, and beats the properties of the definition. */
  readonly ownProperties?: true;
  /** A change that calls for a restart is met by a second instance instead, where the group allows one. */
  readonly allowsSuccessor?: true;
  /** Its callbacks are one, of this name. It comes before all others, and gets no properties. */
  readonly firstCallback?: string;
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
export interface Slot extends TargetInfo {
  /** Used in place of a new object. */
  readonly object?: unknown;
  /** Opens the target alone; for an aspect, the link below. */
  open(sink: MatchSink, consumer: Participant, need: TargetNeed): Connection;
  /** Into the registry, if absent. */
  publish?(service: NewService): Publication;
  /** Its instances have ended, or will never be made. */
  ended?: () => void;
}

/** Where a target source reports to a deployment. It only enqueues. */
export interface SlotSink {
  readonly definition: ComponentSpec;
  readonly owner: Owner;
  add(identity: unknown, slot: Slot): void;
  remove(identity: unknown): void;
  slotOf(identity: unknown): Slot | undefined;
  instancesOf(identity: unknown): readonly Participant[];
}

/** A target source, opened for one definition. */
export interface Targets extends Pick<Connection, 'close' | 'explain'> {
  /** It has said that an item is on its way. */
  readonly isExpecting?: boolean;
  readonly hasFailed?: boolean;
  readonly error?: Error | undefined;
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
