// What a host and the process of a bundle say to each other. Both run one copy of Mortise, so it has no version.
import type { Bundle, Guard, Properties, Scalar } from 'mortise/runtime';
import type { Offer } from '#cluster/calls/index';
import type { ReaderDescription } from '#runtime';
import type { Settings } from '../settings.js';
import type { ErrorDescription } from './errors.js';

/** The child's ends of its two pipes. It blocks on the second, for what cannot wait for its event loop. */
export const CHANNEL_FD = 3;
export const BLOCKING_FD = 4;

/** On a service that an isolated bundle provides: the bundle's id, and the `service.id` in its process. */
export const ISOLATED = 'service.isolated';
export const ISOLATED_ID = 'service.isolated.id';

/** Begins the names of the components that isolation adds itself. */
export const PREFIX = 'isolation:';
/** Begins the name of the host's lazy component for one in a child. */
export const WAKER = `${PREFIX}wake:`;

export interface RevisionPlan {
  readonly bundleId: number;
  readonly number: number;
  readonly root: string;
  /** By the package's name: the position of a revision, a package that the host has installed, or an object of the host's. */
  readonly wires: readonly (readonly [name: string, provider: number | 'installed' | 'object', version: string])[];
}

/** All that the child needs to run the bundle. */
export interface Plan {
  readonly bundle: Pick<Bundle, 'id' | 'name' | 'version' | 'location' | 'startLevel' | 'autostart' | 'imports'>;
  /** Its own, and then those that it imports from. */
  readonly revisions: readonly RevisionPlan[];
  readonly settings: Pick<Settings, 'baseDirectory' | 'properties' | 'same' | 'startTimeout' | 'stopTimeout'>;
  readonly callTimeout: number;
}

/** An instance in the child, or with `empty`, a component that has none. */
export interface InstanceReport {
  readonly name: string;
  readonly component: string;
  readonly state: 'active' | 'starting' | 'stopping' | 'waiting' | 'failed' | 'empty';
  /** Why it is not active. */
  readonly reason?: string | undefined;
  readonly fix?: string | undefined;
  /** Of the error that it failed with. */
  readonly frames?: readonly string[] | undefined;
  /** The keys under which it is exported, or will be, and with what properties. */
  readonly exports: readonly string[];
  readonly properties?: Properties | undefined;
  /** The services that it depends on, required or not, and of which there is none. */
  readonly lacks: readonly string[];
  /** Those of which it has some, and might have more or better ones from the host. */
  readonly uses?: readonly string[];
}

/** Why a process ends. `what` follows the bundle's name. */
export interface Ending {
  readonly what: string;
  readonly fix?: string | undefined;
  readonly cause?: ErrorDescription | undefined;
  /** It has stopped as it was asked to. The answer to that is lost if the host writes after the process has gone. */
  readonly isClean?: true;
}

/** `null` deletes. */
export type ConfigurationChange = readonly [pid: string, values: object | null, secrets?: readonly string[]];

export interface ServiceMessages {
  offer(number: number, offer: Offer): void;
  /** Is answered when nobody holds the service any more. */
  withdraw(number: number): Promise<unknown>;
}

export interface ToChild extends ServiceMessages {
  /** The first message. What the host has follows it. */
  prepare(plan: Plan): void;
  start(): Promise<void>;
  /** The bundle begins to stop. */
  abort(): void;
  /** The child exits once it has answered. */
  stop(): Promise<void>;
  configure(change: ConfigurationChange): void;
  guards(guards: readonly Guard[]): void;
  /** Is answered when the host has been told what came of all earlier messages. */
  catchUp(): Promise<void>;
  restart(name: string): void;
  disabled(name: string, isDisabled: boolean): void;
  /** Is answered when the lazy tenant's instances have started or cannot. It stays awake until `release`. */
  wake(lease: number, by: string, tenant: Scalar): Promise<void>;
  release(lease: number): void;
}

export interface ToHost extends ServiceMessages {
  /** Its event loop is turning, and its code has loaded. */
  alive(): void;
  warn(message: string): void;
  error(error: ErrorDescription): void;
  /** By a key that is unique among the child's instances. */
  instances(changed: readonly (readonly [string, InstanceReport])[], removed: readonly string[]): void;
  /** All the instances that only wait for their tenant to wake, which have no stand-in. */
  asleep(instances: readonly (readonly [name: string, component: string])[]): void;
  /** It has tried to add these. */
  refusedGuards(guards: readonly Guard[]): void;
  forgetReader(id: number): void;
  writeConfiguration(change: ConfigurationChange): Promise<void>;
  dataDirectory(): Promise<string>;
  /** Is answered when all earlier messages have had their effect. */
  catchUp(): void;
}

export interface ToHostBlocking {
  /** Gives the configurations that the child gets because of this reader, and did not before. */
  declareReader(id: number, reader: ReaderDescription): readonly ConfigurationChange[];
  ending(ending: Ending): void;
}
