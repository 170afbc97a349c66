// The interfaces that hosts and bundles see.
import type { Bundle, Guard, Logger, Runtime, ServiceKey } from 'mortise/runtime';
import type { EnvironmentOptions } from './config/environment/options.js';

/** A package that the host has imported itself, so that bundles get the very same objects. */
export interface SharedPackage {
  readonly name: string;
  readonly version: string;
  readonly module: object;
}

/** A folder that the installed bundles are kept in step with. */
export interface DeployOptions {
  /** Holds .tgz and folder bundles. */
  directory: string;
  /** `uninstall` removes the bundles that came from this folder and have left it, and keeps their data. Default: all four. */
  actions?: readonly ('install' | 'update' | 'start' | 'uninstall')[];
  /** Default: the level of newly installed bundles. */
  startLevel?: number;
  /** Run the bundles that it installs in child processes: all, or those of these names. Default: false. */
  isolate?: boolean | readonly string[];
  /** Follow changes while the framework runs. Default: true. */
  watch?: boolean;
}

/** The limits on each isolated bundle. */
export interface IsolationOptions {
  /** MiB that its process may use. Default: 512. */
  maxMemory?: number;
  /** Milliseconds for which its event loop may be busy before the process is ended. Default: 10,000. */
  busyTimeout?: number;
  /** Milliseconds that a call to or from it may take. Default: 30,000. */
  callTimeout?: number;
}

/** What `createFramework` takes. */
export interface FrameworkOptions {
  /** The storage folder. Default: a temporary one, which is deleted when the framework stops. */
  storage?: string;
  /** Empty the storage on the first `init`. */
  clean?: boolean;
  /** A folder of configuration files, applied live. */
  configDirectory?: string;
  /** Variables and mounted secrets, which win over files and stored values. */
  environment?: EnvironmentOptions;
  /** What bundles may import besides `mortise` and Node's modules. A name is looked up from `baseDirectory`. */
  sharedPackages?: readonly (string | SharedPackage)[];
  /** Where relative paths start. Default: the working directory. */
  baseDirectory?: string;
  /** The level that `start` goes to. Default: 1. */
  startLevel?: number;
  /** The level of newly installed bundles. Default: 1. */
  bundleStartLevel?: number;
  /** Default: no deploy folder. */
  deploy?: DeployOptions;
  /** Stop on SIGINT, SIGTERM and SIGHUP. Unless `waitForStop` is being awaited, the signal then ends the process. Default: false. */
  shutdownHook?: boolean;
  /** Let `mortise shell STORAGE` attach. Default: false. */
  shell?: boolean;
  /** Milliseconds that an activator's `start`, or a component's in an update, may take. Default: 60,000. */
  startTimeout?: number;
  /** Milliseconds that an activator's `stop`, or a component, may keep a stop waiting. Default: 10,000. */
  stopTimeout?: number;
  /** Added to the `same` of every component of every bundle, as by `createRuntime`. */
  same?: string | readonly string[];
  /** The application, for bundles that give a range for that name in their `engines`. */
  host?: { readonly name: string; readonly version: string };
  /** The npm packages whose install scripts may run. Default: none. */
  installScripts?: readonly string[];
  /** What follows an uncaught error or rejection of a bundle, once it has been named. Default: `exit`, as Node would. */
  onUncaught?: 'exit' | 'stop-bundle';
  isolation?: IsolationOptions;
  /** Default: `console`. */
  logger?: Logger;
  /** For bundles to read, and for `${}` in configuration files. */
  properties?: Readonly<Record<string, string>>;
}

/** What has happened to a bundle, in Felix's words. */
export type BundleChange =
  'installed' | 'resolved' | 'starting' | 'started' | 'stopping' | 'stopped' | 'updated' | 'unresolved' | 'uninstalled';

/** What `Framework.subscribe` tells of. */
export type FrameworkEvent =
  | { readonly kind: 'bundle'; readonly change: BundleChange; readonly bundle: Bundle }
  | { readonly kind: 'started' | 'stopped' | 'refreshed' }
  | { readonly kind: 'startLevel'; readonly level: number }
  /** A failure that no caller could be told of. It has also gone to the logger. */
  | { readonly kind: 'error'; readonly error: Error; readonly bundle?: Bundle };

/** What `Framework.install` takes. */
export interface InstallOptions {
  /** The bytes of a .tgz. The location is then only a name, such as `upload:clock.tgz`. */
  content?: Uint8Array;
  /** Default: the level of newly installed bundles. */
  startLevel?: number;
  /** Run it in a child process, in later launches too. This contains faults, and is no sandbox. Default: false. */
  isolate?: boolean;
}

/** A bundle that was installed by name, of which the registry has a newer version. */
export interface OutdatedBundle {
  readonly bundle: Bundle;
  /** The highest version in the range of its location, which `update()` installs. */
  readonly wanted: string;
  /** The version that is tagged `latest`. */
  readonly latest: string;
}

/** What is kept of a bundle that has left the deploy folder, until one of its name is installed. */
export interface AbsentBundle {
  readonly id: number;
  /** Unknown for data whose record is lost. */
  readonly name: string | undefined;
  readonly version: string | undefined;
  /** If it has made one. */
  readonly dataDirectory: string | undefined;
  /** They stay closed. */
  readonly guards: readonly Guard[];
  /** Lifts its guards and keeps its data. If it comes back, it stays stopped. */
  stop(): Promise<void>;
  /** Lifts its guards and deletes its data. */
  uninstall(): Promise<void>;
}

/** Runs bundles, and remembers them and their configurations from one launch to the next. */
export interface Framework extends AsyncDisposable {
  /** `starting` lasts from `init` until `start` is done. */
  readonly state: 'installed' | 'starting' | 'active' | 'stopping' | 'resolved';
  /** The host provides and uses services here. Each bundle has a child of it, named `name@version`. */
  readonly runtime: Runtime;
  /** The absolute path of the storage folder, from `init` on. */
  readonly storage: string;
  readonly properties: Readonly<Record<string, string>>;
  /** The option, with its defaults filled in and an absolute `directory`. */
  readonly deploy?: Readonly<DeployOptions>;
  readonly startLevel: number;
  /** The level of newly installed bundles. */
  readonly bundleStartLevel: number;
  /** Locks and reads the storage and the configurations. Bundles can then be installed, but none runs. */
  init(): Promise<void>;
  /** Calls `init` if need be, reads the deploy folder and raises the start level. A bundle that fails is an `error` event. */
  start(): Promise<void>;
  /** Stops the bundles and the runtime, and unlocks the storage. It never rejects. */
  stop(): Promise<void>;
  /** Resolves when it has stopped, whoever stopped it, and at once if it is not running. */
  waitForStop(): Promise<void>;
  /** `location` is the path or file URL of a folder or a .tgz, or `npm:name@range`. A known location gives the bundle that is there. */
  install(location: string | URL, options?: InstallOptions): Promise<Bundle>;
  /** By id, beginning with the framework's own. */
  bundles(): Bundle[];
  /** By id, location or name; of several with one name, the highest version. */
  bundle(which: number | string): Bundle | undefined;
  /** Asks the registry. By id. */
  outdated(): Promise<OutdatedBundle[]>;
  /** By id. */
  absentBundles(): AbsentBundle[];
  /** Whether all of them (default: every bundle) are now resolved. `problem` says why one is not. */
  resolve(bundles?: readonly Bundle[]): Promise<boolean>;
  /** Restarts them, and all that import from them, on current code. Default: those whose old code is still in use. */
  refresh(bundles?: readonly Bundle[]): Promise<void>;
  /** Starts the bundles up to that level, and stops those above it. It lasts until the framework stops. */
  setStartLevel(level: number): Promise<void>;
  /** Is stored, and wins over the option `bundleStartLevel`. */
  setBundleStartLevel(level: number): Promise<void>;
  /** Returns a function that unsubscribes. */
  subscribe(listener: (event: FrameworkEvent) => void): () => void;
}

/** A framework publishes itself under this key. */
export const Framework: ServiceKey<Framework> = { id: 'mortise#Framework' };

/** What a running bundle knows of itself. */
export interface BundleContext {
  readonly bundle: Bundle;
  readonly framework: Framework;
  /** The bundle's child runtime: all that is done through it is undone when the bundle stops. */
  readonly runtime: Runtime;
  /** Aborts when the bundle begins to stop. */
  readonly signal: AbortSignal;
  /** Makes, if need be, a folder that outlives updates and launches and goes with `uninstall`. */
  dataDirectory(): Promise<string>;
}

/** A component that depends on this service gets the context of the bundle that it came in. */
export const BundleContext: ServiceKey<BundleContext> = { id: 'mortise#BundleContext' };

/** What the module named by `mortise.activator` exports, by name or as its default. */
export interface Activator {
  start?(context: BundleContext): unknown;
  stop?(context: BundleContext): unknown;
}
