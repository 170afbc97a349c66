// What the console and the shell ask Mortise's own configuration stores before a change.
import type { ConfigurationSource } from '../model/configuration-sources.js';
import type { ConfigurationStore, Runtime, StoreAttachment } from '../model/context.js';
import { layersOf } from './configurations.js';
import { kernelOf } from './view.js';

export interface StoreFacts {
  /** Where a change goes. */
  readonly destination?: 'memory' | 'storage' | 'cluster';
  /** The file that has good values for the pid, in force or not. */
  readonly file?: string;
}

/** Why values that a store has are not in force. */
export interface StoreRefusal {
  readonly pid: string;
  readonly message: string;
}

export interface DescribedStore extends ConfigurationStore {
  facts?(pid: string): StoreFacts;
  refused?(): readonly StoreRefusal[];
  /** Throws if the values, which are bound for a newer store, have a secret that must not go there. */
  checkCopy?(pid: string, values: object): void;
}

const storesOf = (runtime: Runtime): DescribedStore[] => [...kernelOf(runtime).stores.keys()];

/** As `config.attach`, but as if it had come before a cluster that is there, which so keeps the updates. */
export function attachBelowCluster(runtime: Runtime, store: DescribedStore): StoreAttachment {
  const { stores } = kernelOf(runtime);
  const cluster = storesOf(runtime).findIndex((each) => each.facts?.('').destination === 'cluster');
  const above = cluster < 0 ? [] : [...stores].slice(cluster);
  const attachment = runtime.config.attach(store);
  for (const [each, applied] of above) {
    stores.delete(each);
    stores.set(each, applied);
  }
  return attachment;
}

/** The destination is absent if it is a store of the application's own. `source` is that of the values beneath the environment's. */
export function storeFactsOf(runtime: Runtime, pid: string): StoreFacts & { readonly source?: ConfigurationSource } {
  const all = storesOf(runtime).map((store) => store.facts?.(pid));
  return {
    source: layersOf(kernelOf(runtime), pid)[0]?.source,
    destination: all.length === 0 ? 'memory' : all.at(-1)?.destination,
    file: all.findLast((facts) => facts?.file)?.file,
  };
}

const refusers = new WeakMap<object, Set<Pick<DescribedStore, 'refused'>>>();

/** For what refuses values and is no store, as the environment. Returns a function that undoes this. */
export function addRefusals(runtime: Runtime, refused: () => readonly StoreRefusal[]): () => void {
  const all = refusers.get(kernelOf(runtime)) ?? new Set();
  const refuser = { refused };
  refusers.set(kernelOf(runtime), all.add(refuser));
  return () => void all.delete(refuser);
}

export const refusalsIn = (runtime: Runtime): StoreRefusal[] =>
  [...storesOf(runtime), ...(refusers.get(kernelOf(runtime)) ?? [])].flatMap((each) => each.refused?.() ?? []);

/** A refusal changes no values, and so has no event of its own. */
const refusalListeners = new WeakMap<object, Set<() => void>>();

/** The listener is called when the refusals may have changed. Returns a function that ends this. */
export function followRefusals(runtime: Runtime, listener: () => void): () => void {
  const listeners = refusalListeners.get(kernelOf(runtime)) ?? new Set();
  refusalListeners.set(kernelOf(runtime), listeners.add(listener));
  return () => void listeners.delete(listener);
}

export function announceRefusals(runtime: Runtime): void {
  for (const listener of refusalListeners.get(kernelOf(runtime)) ?? []) listener();
}

/** Throws if `config.update` would copy a secret that a file only refers to. */
export function checkCopy(runtime: Runtime, pid: string, written: object): void {
  const values = kernelOf(runtime).configurations.withoutOverrides(pid, written);
  for (const store of storesOf(runtime).slice(0, -1)) store.checkCopy?.(pid, values);
}
