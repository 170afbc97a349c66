// Where the values of request contexts are kept.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setRequestStorage } from '#runtime';

/** The value of one context, in front of those that were given before it. */
export class Entry {
  isOver = false;

  constructor(
    readonly context: object,
    public value: unknown,
    readonly earlier: Entry | undefined,
  ) {}

  /** A timer or a socket that was opened during the request keeps its entry for good, so the value must leave it. */
  end(): void {
    this.isOver = true;
    this.value = undefined;
  }
}

/** One for all contexts: before Node 24, each storage slows every promise of the process from its first `run`. */
export const storage = new AsyncLocalStorage<Entry | undefined>();
setRequestStorage(storage);

export function entryOf(context: object): Entry | undefined {
  let entry = storage.getStore();
  while (entry && entry.context !== context) entry = entry.earlier;
  return entry;
}
