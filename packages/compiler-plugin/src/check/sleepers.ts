// Only `acquire` wakes a tenant, so a component of no tenant that requires a lazy service runs only by chance.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { requiredSleeper } from '../diagnostics/findings.js';
import type { Matches } from '../wiring/matches.js';
import { addedParts, type Part, type Wiring } from '../wiring/model.js';
import { nameOf, whoAsks } from './wording.js';

/** The lazy part that all of these exist for, themselves or through adapters. */
function lazyBehind(matches: Matches, providers: readonly Part[]): Part | undefined {
  const reached = new Set(providers);
  for (const part of reached) {
    if (part.lazyBy !== undefined) continue;
    if (!part.target || part.target.service.providedAtRuntime) return undefined;
    for (const next of matches.candidatesFor(part, part.target)) reached.add(next);
  }
  return [...reached].find(({ lazyBy }) => lazyBy !== undefined);
}

export function checkSleepers(wiring: Wiring, matches: Matches): Diagnostic[] {
  const singles = addedParts(wiring).filter(({ kind }) => kind === 'component');
  return singles.flatMap((part) =>
    part.needs.flatMap((need) => {
      const counts = need.required && !need.service.providedAtRuntime;
      const lazy = counts ? lazyBehind(matches, matches.candidatesFor(part, need)) : undefined;
      if (!lazy || mayHave(part, lazy.lazyBy as string)) return [];
      return { ...requiredSleeper(whoAsks(part, need), need.service.name, nameOf(lazy)), location: need.location };
    }),
  );
}

/** Through its properties or its configuration, it may belong to a tenant after all. */
const mayHave = ({ properties, open }: Part, key: string): boolean =>
  open === 'all' || open.includes(key) || Object.hasOwn(properties, key);
