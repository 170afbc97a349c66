import type { Runtime } from 'mortise/runtime';
import { ambiguousTargetsIn, leasesIn, refusalsIn, replacementLogOf } from '#runtime';
import type { State } from '../protocol.js';

export interface StateOptions extends Pick<State, 'title' | 'readOnly'> {
  /** Leaves out the pids that no instance names, of which there may be one for each sleeping tenant. */
  readonly brief: boolean;
}

export function stateOf(runtime: Runtime, { title, readOnly, brief }: StateOptions): State {
  const { config } = runtime;
  const snapshot = runtime.inspect({ timings: true });
  const named = new Set<string>();
  for (const { dependencies } of brief ? snapshot.instances : [])
    for (const { kind, on } of dependencies) if (kind === 'configuration') named.add(on);
  return {
    title,
    readOnly,
    ...snapshot,
    causes: runtime.causes().map(({ stack: _, ...cause }) => cause),
    targets: ambiguousTargetsIn(runtime),
    configurations: brief ? [...named].filter((pid) => config.get(pid)) : config.list(),
    refusals: refusalsIn(runtime),
    readers: config.describe().map(({ pid, factory, component }) => ({ pid, factory, component })),
    phase: runtime.state,
    health: runtime.health(),
    leases: leasesIn(runtime),
    replacements: replacementLogOf(runtime).list(),
  };
}
