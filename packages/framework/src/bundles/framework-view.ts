import type { Runtime } from 'mortise/runtime';
import type { Framework, FrameworkEvent } from '../api.js';

/** The framework as a bundle gets it: its listeners go when it stops, or they would keep its code alive. */
export function frameworkFor(
  runtime: Runtime,
  framework: Framework,
  tell: (listener: (event: FrameworkEvent) => unknown, event: FrameworkEvent) => unknown,
): Framework {
  const subscriptions = new Set<() => void>();
  void runtime.stopped.then(() => {
    for (const unsubscribe of subscriptions) unsubscribe();
    subscriptions.clear();
  });
  const subscribe: Framework['subscribe'] = (listener) => {
    if (runtime.state === 'stopped') return () => {};
    // What is no function is left for the framework to refuse.
    const unsubscribe = framework.subscribe(
      typeof listener === 'function' ? (event) => tell(listener, event) : listener,
    );
    subscriptions.add(unsubscribe);
    return () => {
      subscriptions.delete(unsubscribe);
      unsubscribe();
    };
  };
  return new Proxy(framework, {
    get(target, key) {
      const value: unknown = key === 'subscribe' ? subscribe : Reflect.get(target, key);
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });
}
