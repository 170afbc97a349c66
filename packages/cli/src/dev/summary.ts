// The one line that says what a save did.
import type { Runtime, RuntimeEvent } from 'mortise/runtime';
import { printable } from '#runtime';
import type { Difference } from './definitions.js';
import type { Holder } from './holders.js';

const MOST_NAMES = 5;

function listed(names: readonly string[]): string {
  const rest = names.length - MOST_NAMES;
  return (rest > 1 ? [...names.slice(0, MOST_NAMES), `${rest} more`] : names).join(', ');
}

/** Runs `change`, and gives the instances that it stopped before they, or a successor, started. */
export async function restartsDuring(runtime: Runtime, change: () => Promise<void>): Promise<string[]> {
  const [started, stopped, restarted] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const unsubscribe = runtime.subscribe((event: RuntimeEvent) => {
    if (event.kind !== 'state') return;
    const { name, state } = event;
    if (state === 'stopping' && !started.has(name)) stopped.add(name);
    if (state === 'starting') (stopped.has(name) ? restarted : started).add(name);
  });
  await change().finally(unsubscribe);
  return [...restarted];
}

export interface Summary extends Partial<Difference> {
  readonly configured?: readonly string[];
  readonly restarted?: readonly string[];
  readonly holders?: ReadonlyMap<string, Holder>;
}

function withReason(name: string, { holders }: Summary): string {
  const holder = holders?.get(name);
  return holder ? `${name} (its ${holder.by} keeps ${holder.member})` : name;
}

export function lineOf(summary: Summary, milliseconds: number): string {
  const { replaced, added, removed, configured, restarted = [] } = summary;
  const done = Object.entries({ replaced, added, removed, configured })
    .flatMap(([verb, names]) => (names?.length ? `${verb} ${listed(names)}` : []))
    .join('; ');
  if (!done) return 'Nothing to replace.';
  const gap =
    restarted.length > 0
      ? ` Stopped and started again: ${listed(restarted.map((name) => withReason(name, summary)))}.`
      : '';
  return printable(`${done[0]?.toUpperCase()}${done.slice(1)} in ${Math.round(milliseconds)} ms.${gap}`);
}
