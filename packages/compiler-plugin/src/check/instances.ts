// A dependency on one service, where there is one for each tenant or target.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { arbitraryInstance } from '../diagnostics/findings.js';
import type { Matches } from '../wiring/matches.js';
import { addedParts, type Part, type Wiring } from '../wiring/model.js';
import { nameOf, whoAsks } from './wording.js';

/** What a part has an instance for each of. An adapter of a lone service is as single as that is. */
function multipliedBy(matches: Matches, part: Part): string | undefined {
  const adapters = new Set([part]);
  for (const adapter of adapters) {
    const { kind, target } = adapter;
    if (kind !== 'factory' && kind !== 'adapter') return undefined;
    const [only, second] = target ? matches.candidatesFor(adapter, target) : [];
    if (!target || second || target.service.providedAtRuntime) {
      return part.target?.service.name ?? (part.kind === 'factory' ? 'configuration' : 'item of its source');
    }
    // A filter may well pick one of a factory's instances.
    if (only && target.filter === undefined) adapters.add(only);
  }
  return undefined;
}

export function checkInstances(wiring: Wiring, matches: Matches): Diagnostic[] {
  return addedParts(wiring).flatMap((part) =>
    part.needs
      .filter(({ single, filter, narrowed }) => single && filter === undefined && !narrowed)
      .flatMap((need) => {
        for (const provider of matches.candidatesFor(part, need)) {
          const each = multipliedBy(matches, provider);
          if (!each) continue;
          const finding = arbitraryInstance(whoAsks(part, need), need.service.name, nameOf(provider), each);
          return { ...finding, location: need.location };
        }
        return [];
      }),
  );
}
