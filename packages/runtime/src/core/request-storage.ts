// What a request carries must not reach the callbacks that it happens to cause, nor the timers and sockets that they open.

/** An `AsyncLocalStorage`. Only this one is left: the application's own and a tracer's pass through. */
export interface RequestStorage {
  getStore(): unknown;
  run<T>(store: undefined, work: () => T): T;
}

/** One for all runtimes, since a request may change any of them. There is none unless the HTTP glue is loaded. */
export let requestStorage: RequestStorage | undefined;

export function setRequestStorage(storage: RequestStorage): void {
  requestStorage = storage;
}

export const outsideRequests = <T>(work: () => T): T =>
  requestStorage?.getStore() ? requestStorage.run(undefined, work) : work();
