// What the server and the page say to each other.
import type {
  BundleState,
  CauseSnapshot,
  ConfigurationEntry,
  ConfigurationProblem,
  ConfigurationSource,
  Health,
  Properties,
  Snapshot,
} from 'mortise/runtime';
import type { LeaseCount, ReplacementRecord, StoreRefusal } from '#runtime';

/** Begins the names of the console's own components and services. */
export const OWN_PREFIX = 'mortise.console';

export const isOwn = (name: string): boolean =>
  name.startsWith(OWN_PREFIX) && /^$|^[.#]/.test(name.slice(OWN_PREFIX.length, OWN_PREFIX.length + 1));

export interface State extends Snapshot {
  readonly title: string;
  readonly readOnly: boolean;
  /** The runtime is that of a page under Vite's dev server. */
  readonly inBrowser?: true;
  readonly causes: readonly CauseSnapshot[];
  /** Where providers share a name: the id of the service that is the target, by the index in `instances`. */
  readonly targets: Readonly<Record<number, number>>;
  /** The pids that have values. In a brief state, only those that an instance depends on by name. */
  readonly configurations: readonly string[];
  /** The files, variables and values of the cluster that were refused. */
  readonly refusals: readonly StoreRefusal[];
  /** That of the framework while it starts or stops, or of the runtime. */
  readonly phase: 'starting' | 'running' | 'stopping' | 'stopped';
  readonly health: Health;
  readonly leases: readonly LeaseCount[];
  /** Those under way and the last that ended, newest first. */
  readonly replacements: readonly ReplacementRecord[];
  readonly readers: readonly { readonly pid: string; readonly factory: boolean; readonly component: string }[];
  /** Absent without a framework, as are the rest. */
  readonly bundles?: readonly BundleSummary[];
  readonly absentBundles?: readonly AbsentSummary[];
  /** The files in the deploy folder from which no bundle is installed. */
  readonly undeployed?: readonly string[];
  readonly startLevel?: number;
}

/** A bundle that has left the deploy folder. */
export interface AbsentSummary {
  readonly id: number;
  readonly name?: string;
  readonly version?: string;
  readonly dataDirectory?: string;
  /** The services that its guards keep hidden. */
  readonly guarded: readonly string[];
}

/** The first of the configurations that match a search, among those that have values, a reader or a refusal. */
export interface ConfigurationList {
  /** `pid~` stands for a new one of that factory. */
  readonly entries: readonly { readonly pid: string; readonly note?: ConfigurationNote }[];
  readonly total: number;
}

/** `db~main` and `db~` belong to the factory `db~`. */
export const subjectOf = (pid: string): string => pid.replace(/~.*/s, '~');

export const MOST_LISTED = 1000;

export type ConfigurationNote = 'refused' | 'not read' | 'not set' | 'asleep';

export interface BundleSummary {
  readonly id: number;
  readonly name: string;
  readonly version: string;
  readonly state: BundleState;
  readonly location: string;
  readonly startLevel: number;
  readonly headers: Properties;
  readonly problem?: string;
  readonly isolated: boolean;
  readonly quarantined: boolean;
  readonly autostart: boolean;
  /** Its file in the deploy folder, which would install it again. */
  readonly deployedFrom?: string;
}

/** A bundle from npm that has a newer version. */
export interface OutdatedSummary {
  readonly id: number;
  readonly wanted: string;
  readonly latest: string;
}

export interface SourceExcerpt {
  readonly file: string;
  readonly line: number;
  /** The lines around it, if the file can be read. */
  readonly lines: readonly { readonly number: number; readonly text: string }[];
  /** There are no lines, since the file was written after the process began. */
  readonly changed?: true;
  /** It is where the component is declared, since the error has no line. */
  readonly declared?: true;
}

export interface Why {
  readonly explanation: string;
  /** The `source` is null for a failure whose place is not known. */
  readonly causes: readonly (CauseSnapshot & { readonly source?: SourceExcerpt | null })[];
}

export type Path = readonly (string | number)[];

/** Stands for the stored value at that path. Sent back, it keeps the value. */
export interface KeptSecret {
  readonly $secret: Path;
}

export const isKeptSecret = (value: unknown): value is KeptSecret =>
  typeof value === 'object' && value !== null && Array.isArray((value as Partial<KeptSecret>).$secret);

/** The revision of a configuration that has no values. */
export const ABSENT = 'absent';

export interface ConfigurationView {
  readonly pid: string;
  readonly values?: Readonly<Record<string, unknown>>;
  /** Changes with the values. */
  readonly revision: string;
  readonly readers: readonly {
    readonly component: string;
    readonly schema?: object;
    readonly secrets: readonly string[];
  }[];
  readonly sources: readonly ConfigurationEntry[];
  /** Of the values beneath the environment's, if there are any. */
  readonly source?: ConfigurationSource;
  /** Where a save goes. Absent for a store of the application's own. */
  readonly destination?: 'memory' | 'storage' | 'cluster';
  /** The file that has good values, in force or not. */
  readonly file?: string;
  /** Why a file, or what the cluster has, was refused. */
  readonly refusals: readonly string[];
  /** It is a lazy tenant's, which sleeps. */
  readonly asleep: boolean;
}

export interface SavedConfiguration extends ConfigurationView {
  /** Why values that were saved are not in force. */
  readonly warnings: readonly string[];
}

/** Times are milliseconds from the beginning of the period. */
export interface TimelineStep {
  readonly kind: 'call' | 'source' | 'wait' | 'retry' | 'stop';
  readonly label: string;
  readonly from: number;
  readonly to: number;
  readonly failed?: true;
  /** It goes on beyond `to`. */
  readonly unfinished?: true;
}

export interface PathStep extends Pick<TimelineStep, 'label' | 'from' | 'to'> {
  /** Absent for time that is no single instance's. */
  readonly name?: string;
  /** Nobody on the path needed it, but it kept the thread. */
  readonly blocking?: true;
}

export interface PeriodView {
  readonly id: number;
  readonly took: number;
  readonly isOver: boolean;
  /** How many instances had begun before the console was added. */
  readonly unseen: number;
  /** How many steps there was no room for. */
  readonly dropped: number;
  readonly rows: readonly {
    readonly name: string;
    readonly steps: readonly TimelineStep[];
    /** Its last attempt in this period has failed. */
    readonly failed?: true;
  }[];
  readonly path: readonly PathStep[];
  /** Who has the most of the path. */
  readonly slowest?: { readonly name?: string; readonly took: number };
}

export interface Timeline {
  /** The start-up has the id 0, and `at` counts from its beginning. */
  readonly periods: readonly { readonly id: number; readonly cause: string; readonly at: number }[];
  /** Absent if the one that was asked for is not on record. */
  readonly period?: PeriodView;
}

export interface LoggedEvent {
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly kind:
    | 'state'
    | 'removed'
    | 'error'
    | 'warning'
    | 'service'
    | 'configuration'
    | 'bundle'
    | 'replacement'
    | 'refusal';
  readonly name: string;
  readonly detail: string;
}

export interface EventBatch {
  readonly events: readonly LoggedEvent[];
  /** How many more there were. */
  readonly dropped: number;
}

/** Why the console of a dev server has nothing to show. */
export const NO_PAGE = "No page with a runtime is open. Open the application's page.";

export interface Refusal {
  readonly error: string;
  /** A line for each error that led to it, nearest first. */
  readonly causes?: readonly string[];
  readonly problems?: readonly ConfigurationProblem[];
}
