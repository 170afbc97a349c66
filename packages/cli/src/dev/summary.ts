// The one line that says what a save did.
import type { Runtime, RuntimeEvent, Snapshot } from 'mortise/runtime';
import { printable } from '#runtime';
import type { Difference } from './definitions.js';
import type { Holder } from './holders.js';

const MOST_NAMES = 5;

function listed(names: readonly string[], show = (name: string): string => name): string {
  const rest = names.length - MOST_NAMES;
  return (rest > 1 ? [...names.slice(0, MOST_NAMES).map(show), `${rest} more`] : names.map(show)).join(', ');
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
  readonly restarted: readonly string[];
  /** From before the change. */
  readonly snapshot: Snapshot;
  readonly holders?: ReadonlyMap<string, Holder>;
}

function reasonFor(name: string, { holders, restarted, snapshot, configured }: Summary): string {
  const { component = name, dependencies = [] } = snapshot.instances.find((each) => each.name === name) ?? {};
  const needed = dependencies
    .flatMap(({ required, holds }) => (required ? holds : []))
    .find((held) => restarted.includes(held));
  if (needed) return `it needs ${needed}`;
  const holder = holders?.get(component);
  if (holder?.by === 'callback') return `${holder.member} has no "removed" callback`;
  if (holder) return `its ${holder.by} keeps ${holder.member}`;
  return configured ? 'it has new values' : 'it has lifecycle callbacks';
}

export function lineOf(summary: Summary, milliseconds: number): string {
  const { replaced, added, removed, configured, restarted } = summary;
  const done = Object.entries({ replaced, added, removed, configured })
    .flatMap(([verb, names]) => (names?.length ? `${verb} ${listed(names)}` : []))
    .join('; ');
  if (!done) return 'Nothing to replace.';
  const gap =
    restarted.length > 0
      ? ` Stopped and started again: ${listed(restarted, (name) => `${name} (${reasonFor(name, summary)})`)}.`
      : '';
  return printable(`${done[0]?.toUpperCase()}${done.slice(1)} in ${Math.round(milliseconds)} ms.${gap}`);
}
