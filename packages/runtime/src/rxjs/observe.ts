import { Observable, type Subscriber } from 'rxjs';
import type { Filter, Properties, Reference, Runtime, RuntimeEvent, Service } from '../index.js';

/** Completes once the runtime has stopped, so that subscribers see the way down too. */
function whileRunning<T>(runtime: Runtime, listen: (subscriber: Subscriber<T>) => () => void): Observable<T> {
  return new Observable((subscriber) => {
    if (runtime.state === 'stopped') return subscriber.complete();
    // A child ends with its parent and, unlike a reaction to the parent's own promise, can be let go of earlier.
    const lifetime = runtime.state === 'running' ? runtime.child('a subscription') : undefined;
    void (lifetime ?? runtime).stopped.then(() => subscriber.complete());
    subscriber.add(() => void lifetime?.stop());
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
