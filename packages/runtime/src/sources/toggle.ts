import type { Item, Sink, Source } from '../model/source.js';

/** A source that code switches on and off. */
export interface Toggle extends Source<true> {
  readonly isOn: boolean;
  set(on: boolean): void;
}

/** Components that require it run only while it is on. */
export function toggle(name: string, initiallyOn = false): Toggle {
  const sinks = new Set<Sink<true>>();
  const item: Item<true> = { name, acquire: () => true };
  let isOn = initiallyOn;
  // It reads the state anew for each sink, since a callback on the way may switch it again.
  const tell = (sink: Sink<true>): void => (isOn ? sink.add(item) : sink.remove(item));
  return {
    name,
    get isOn() {
      return isOn;
    },
    set(on) {
      isOn = on;
      for (const batch of new Set(Array.from(sinks, (sink) => sink.batch))) {
        batch(() => {
          for (const sink of sinks) if (sink.batch === batch) tell(sink);
        });
      }
    },
    open(sink) {
      sinks.add(sink);
      tell(sink);
      return {
        close: () => void sinks.delete(sink),
        explain: () => ({ reason: `The switch "${name}" is off.`, fix: 'Switch it on.' }),
      };
    },
  };
}
