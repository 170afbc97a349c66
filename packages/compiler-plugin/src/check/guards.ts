// A chain of aspects belongs to one key, so a guard does nothing for the other keys of the same object.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { bypassedGuard } from '../diagnostics/findings.js';
import type { Matches } from '../wiring/matches.js';
import { addedParts, needsOf, type Part, type Service, type Wiring } from '../wiring/model.js';
import { nameOf, whoAsks } from './wording.js';

export function checkGuards(wiring: Wiring, matches: Matches): Diagnostic[] {
  const parts = addedParts(wiring);
  const guardOn = (provider: Part, service: Service): Part | undefined =>
    matches.layersOn(provider, service).find(({ guard }) => guard);
  const usersOf = (provider: Part, { key }: Service): string[] =>
    parts.flatMap((part) =>
      needsOf(part)
        .filter((need) => need.service.key === key && !(part.kind === 'aspect' && need === part.target))
        .filter((need) => matches.candidatesFor(part, need).includes(provider))
        .map((need) => whoAsks(part, need)),
    );
  return parts.flatMap((provider) => {
    const guarded = provider.provides.find((service) => guardOn(provider, service));
    const guard = guarded && guardOn(provider, guarded);
    if (!guard) return [];
    return provider.provides
      .filter((service) => !guardOn(provider, service))
      .map((open) => ({
        ...bypassedGuard(nameOf(guard), nameOf(provider), [guarded.name, open.name], usersOf(provider, open)),
        location: provider.location,
      }));
  });
}
