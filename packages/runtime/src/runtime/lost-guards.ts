import type { Guard, Guards } from '../model/guards.js';

const coverOf = ({ service, filter }: Guard): string => JSON.stringify([service, filter]);

/**
 * A guard that a component has added through its context goes when that component stops. While a replacement or a `disable` is
 * under way, what it covered stays hidden until another takes its place (rules R5 and L8). Returns a function that ends this.
 */
export function closeLostGuards(
  guards: Guards,
  isUnderWay: () => boolean,
  { what, fix }: { what: string; fix: string },
): () => void {
  const added = new Set<Guard>();
  const closed = new Map<string, () => void>();
  const unsubscribe = guards.subscribe(({ change, guard }) => {
    const cover = coverOf(guard);
    if (change === 'added') {
      added.add(guard);
      closed.get(cover)?.();
      closed.delete(cover);
      return;
    }
    added.delete(guard);
    if (change !== 'lost' || !isUnderWay() || closed.has(cover)) return;
    if ([...added].some((other) => coverOf(other) === cover)) return;
    const reason = `Its guard ${guard.name} went with a component that ${what}.`;
    closed.set(
      cover,
      guards.close(guard, () => ({ reason, fix })),
    );
  });
  return () => {
    unsubscribe();
    for (const open of closed.values()) open();
  };
}
