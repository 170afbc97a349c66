import type { Bundle } from 'mortise/runtime';
import type { Provider, Revision } from '../bundles/revision.js';
import type { Settings } from '../settings.js';
import type { Plan, RevisionPlan } from './protocol.js';

/** The child loads copies of its own of the packages that the host has wired the bundle to. */
export function planFor(revision: Revision, bundle: Bundle, settings: Settings): Plan {
  const reached = new Set([revision]);
  for (const { providers } of reached) for (const provider of providers) reached.add(provider);
  const revisions = [...reached];
  const wireOf = ([name, provider]: [string, Provider]): RevisionPlan['wires'][number] => [
    name,
    'root' in provider ? revisions.indexOf(provider) : 'specifiers' in provider ? 'object' : 'installed',
    provider.version,
  ];
  const { id, location, startLevel, autostart, imports } = bundle;
  const { baseDirectory, properties, same, startTimeout, stopTimeout, isolation } = settings;
  const finite = (time: number): number => Math.min(time, Number.MAX_SAFE_INTEGER);
  return {
    bundle: {
      id,
      name: revision.description.name,
      version: revision.version,
      location,
      startLevel,
      autostart,
      imports,
    },
    revisions: revisions.map(({ bundleId, number, root, wires }) => ({
      bundleId,
      number,
      root,
      wires: Array.from(wires ?? [], wireOf),
    })),
    // JSON has no Infinity.
    settings: { baseDirectory, properties, same, startTimeout: finite(startTimeout), stopTimeout: finite(stopTimeout) },
    callTimeout: finite(isolation.callTimeout),
  };
}
