// A fresh start would lack the guard too, but a slip such as a lost `export` should not pass unnoticed.
// `mortise dev` warns with this as well.
import type { Guard } from 'mortise/runtime';

/** A warning for each guard that a save has taken away. The runtime tells of one that keeps its name and covers less. */
export function lostGuards(before: readonly Guard[], now: readonly Guard[]): string[] {
  const added = now.filter((guard) => !before.some(({ name }) => name === guard.name));
  return before.flatMap(({ name, service, filter }) => {
    const isRenamed = added.some(
      (guard) =>
        guard.service === service &&
        (guard.filter === undefined || JSON.stringify(guard.filter) === JSON.stringify(filter)),
    );
    return isRenamed || now.some((guard) => guard.name === name) ? [] : `${name} no longer guards ${service}.`;
  });
}
