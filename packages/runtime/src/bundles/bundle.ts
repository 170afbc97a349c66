import type { ServiceKey } from '../model/keys.js';
import type { Properties } from '../properties.js';
import type { Resource } from '../resources/resource.js';

/** `installed` until the packages that it imports are there, and `resolved` while it could start. */
export type BundleState = 'installed' | 'resolved' | 'starting' | 'active' | 'stopping' | 'uninstalled';

/** A package that a bundle needs from the host or from another bundle. */
export interface BundleImport {
  readonly name: string;
  readonly range: string;
  readonly optional: boolean;
  /** Absent until it is resolved. The host is bundle 0. */
  readonly provider?: { readonly bundle: number; readonly version: string };
}

/** A package that a bundle shares with others. */
export interface BundleExport {
  readonly name: string;
  readonly version: string;
  /** The ids of the bundles that use it. */
  readonly importers: readonly number[];
}

/** A plug-in of a framework. A change has been stored by the time its promise resolves. */
export interface Bundle {
  /** 0 is the framework itself. An id is never used again. */
  readonly id: number;
  readonly name: string;
  readonly version: string;
  /** Where it was installed from. An update keeps it. */
  readonly location: string;
  readonly state: BundleState;
  /** `name`, `version` and `description` from its package.json, and its `mortise.headers`. */
  readonly headers: Properties;
  readonly startLevel: number;
  /** It starts whenever the framework reaches its start level, in later launches too. */
  readonly autostart: boolean;
  /** It runs in a process of its own. */
  readonly isolated: boolean;
  /** It kept ending the process, so no launch starts it until someone calls `start`. */
  readonly quarantined: boolean;
  /** Why it is not resolved, why its last start failed, why it was stopped or quarantined, or why its process is down. */
  readonly problem: string | undefined;
  readonly imports: readonly BundleImport[];
  readonly exports: readonly BundleExport[];
  /** The paths of its files, sorted, with forward slashes. */
  readonly files: readonly string[];
  /** One of its `files`, in any state but `uninstalled`. */
  resource(path: string): Resource | undefined;
  /** `transient` leaves `autostart` as it is. */
  start(options?: { transient?: boolean }): Promise<void>;
  stop(options?: { transient?: boolean }): Promise<void>;
  /** From a path, a file URL, `npm:name@range` or the bytes of a .tgz; by default from `location`. If it rejects, the old version is back. */
  update(source?: string | URL | Uint8Array): Promise<void>;
  uninstall(): Promise<void>;
  setStartLevel(level: number): Promise<void>;
}

/** A framework publishes each bundle under this key, with its headers, `bundle.id`, `bundle.state` and `bundle.location`. */
export const Bundle: ServiceKey<Bundle> = { id: 'mortise#Bundle' };
