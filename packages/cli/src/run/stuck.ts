// Whether what is not running at the end of a run makes that run a failure.
import type { Runtime } from 'mortise/runtime';
import type { Ending } from './ending.js';

/** Those that are disabled, and those that wait for nothing else. */
function downOnPurpose(runtime: Runtime, disabled: readonly string[]): Set<string> {
  const excused = new Set(disabled);
  const causes = runtime.causes();
  const waiters = new Map<string, (typeof causes)[number][]>();
  for (const cause of causes)
    for (const name of cause.waitsFor) {
      if (!waiters.has(name)) waiters.set(name, []);
      waiters.get(name)?.push(cause);
    }
  for (const name of excused)
    for (const waiter of waiters.get(name) ?? [])
      if (waiter.reasons.length === 0 && waiter.waitsFor.every((each) => excused.has(each))) excused.add(waiter.name);
  return excused;
}

/** A signal may well find a component starting. With nothing left to do, one that is starting will never finish. */
export function isStuck(runtime: Runtime, ending: Ending): boolean {
  const fine = ending === 'idle' ? ['active'] : ['active', 'starting', 'stopping'];
  const { instances, disabled } = runtime.inspect();
  const down = instances.filter(({ state, asleep }) => !asleep && !fine.includes(state));
  if (!disabled) return down.length > 0;
  const excused = downOnPurpose(runtime, [
    ...disabled,
    ...down.filter((each) => each.disabled).map(({ name }) => name),
  ]);
  return down.some(({ name }) => !excused.has(name));
}
