import type { Properties } from '../properties.js';

/** Something that components can depend on, or have one instance for each item of. */
export interface Source<T> {
  /** For `inspect` and `explain`: "the network", "files in ./inbox". */
  readonly name?: string;
  /** Called for each dependency of each instance. Report what is there already at once, and the rest as it happens. */
  open(sink: Sink<T>, consumer: Consumer): Opened;
}

export interface Opened {
  close(): void;
  /** Why there is no item, and what to do about it. */
  explain?(): { reason: string; fix?: string };
}

/** Where a source reports. Items are told apart by identity; the oldest counts as the best. */
export interface Sink<T> {
  add(item: Item<T>): void;
  /** The item's properties have changed. */
  change(item: Item<T>): void;
  remove(item: Item<T>): void;
  /** Replaces an item with no gap. */
  swap(from: Item<T>, to: Item<T>): void;
  /** Fails the instance. The source is opened anew when the instance tries again. */
  fail(error: unknown): void;
  /** Makes the reports in `changes` one change, so that no callback runs between them. All the sinks of a runtime share it. */
  readonly batch: (changes: () => void) => void;
  /** An item is on its way: `ready()` waits for this promise before it gives up. */
  expect(arrival: PromiseLike<unknown>): void;
}

/** One thing that a source offers. */
export interface Item<T> {
  /** Names the instance that exists for this item. */
  readonly name?: string;
  readonly properties?: Properties;
  /** Called when an instance begins to hold the item. */
  acquire(consumer: Consumer): T;
  /** Called once for each `acquire`, when the instance has let go. */
  release?(consumer: Consumer, value: T): void;
}

/** The instance that a source is serving. */
export interface Consumer {
  readonly name: string;
}
