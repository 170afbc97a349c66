import { Observable, type Subscriber } from 'rxjs';
import {
  type Filter,
  type Properties,
  type Reference,
  type Runtime,
  type RuntimeEvent,
  type Service,
  service,
} from '../index.js';

/** Nothing provides it, so a wait for it ends only when the runtime begins to stop. */
const NEVER = service<never>('mortise/rxjs#Never');

/** Completes once the runtime has stopped, so that subscribers see the way down too. */
function whileRunning<T>(runtime: Runtime, listen: (subscriber: Subscriber<T>) => () => void): Observable<T> {
  return new Observable((subscriber) => {
    if (runtime.state === 'stopped') return subscriber.complete();
    const unsubscribed = new AbortController();
    subscriber.add(() => unsubscribed.abort());
    runtime.waitFor(NEVER, { signal: unsubscribed.signal }).catch(async () => {
      // Nothing announces the end of a stop, which stopTimeout keeps short.
      while (!subscriber.closed && runtime.state === 'stopping') await new Promise((wake) => setTimeout(wake, 5));
      subscriber.complete();
    });
    return listen(subscriber);
  });
}

/** The runtime's events, from the time of subscription. */
export function events(runtime: Runtime): Observable<RuntimeEvent> {
  return whileRunning(runtime, (subscriber) => runtime.subscribe((event) => subscriber.next(event)));
}

/** The matching services, best first: at once, and after each change. */
export function track<T, P = Properties>(
  runtime: Runtime,
  service: Service<T, P>,
  filter?: Filter,
): Observable<readonly Reference<T, P>[]> {
  const store = runtime.watch(service, filter);
  return whileRunning(runtime, (subscriber) => {
    const emit = (): void => subscriber.next(store.getSnapshot());
    const unsubscribe = store.subscribe(emit);
    emit();
    return unsubscribe;
  });
}

/** The values under a pid as they were given, or `undefined` while there are none: at once, and after each change. */
export function trackConfiguration(runtime: Runtime, pid: string): Observable<object | undefined> {
  return whileRunning(runtime, (subscriber) => {
    const emit = (): void => subscriber.next(runtime.config.get(pid));
    const unsubscribe = runtime.subscribe((event) => {
      if (event.kind === 'configuration' && event.pid === pid) emit();
    });
    emit();
    return unsubscribe;
  });
}
