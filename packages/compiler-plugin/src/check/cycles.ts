// Components that wait for each other. A loop is a mistake only if no other provider can get it going.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { requiredCycle } from '../diagnostics/findings.js';
import { shown } from '../project/paths.js';
import type { Matches } from '../wiring/matches.js';
import { addedParts, type Need, needsOf, type Part, type Wiring } from '../wiring/model.js';
import { nameOf, wanted, whoAsks } from './wording.js';

/** A required dependency, which is met once all the parts of one alternative run: a provider, its guards, and the layer that matches. */
interface Wait {
  readonly part: Part;
  readonly need: Need;
  readonly alternatives: readonly (readonly Part[])[];
}

function waitsOf(matches: Matches, part: Part): Wait[] {
  return (
    needsOf(part)
      .filter(({ required, service }) => required && !service.providedAtRuntime)
      .map((need) => {
        const alternatives = matches
          .candidatesFor(part, need)
          .flatMap((provider) => matches.routesTo(provider, part, need));
        return { part, need, alternatives };
      })
      // With no provider at all, the mistake is another one.
      .filter(({ alternatives }) => alternatives.length > 0)
  );
}

/** Starts all that can start, and gives what each of the rest is waiting for. */
function stuckParts(wiring: Wiring, matches: Matches): Map<Part, Set<Wait>> {
  const stuck = new Map(addedParts(wiring).map((part) => [part, new Set(waitsOf(matches, part))]));
  const watchers = new Map<Part, Wait[]>(wiring.parts.map((part) => [part, []]));
  for (const wait of [...stuck.values()].flatMap((waits) => [...waits])) {
    for (const provider of wait.alternatives.flat()) watchers.get(provider)?.push(wait);
  }
  const started = new Set(wiring.parts.filter((part) => !stuck.get(part)?.size));
  for (const provider of started) {
    stuck.delete(provider);
    for (const wait of watchers.get(provider) ?? []) {
      const waits = stuck.get(wait.part);
      if (!waits?.has(wait) || !wait.alternatives.some((parts) => parts.every((part) => started.has(part)))) continue;
      waits.delete(wait);
      if (waits.size === 0) started.add(wait.part);
    }
  }
  return stuck;
}

interface Step extends Wait {
  readonly next: Part;
}

function describeStep({ part, need, next }: Step): string {
  const { file, line } = need.location;
  const verb = need !== part.target ? 'needs' : part.kind === 'aspect' ? 'wraps' : 'adapts';
  const link = next.kind !== 'aspect' ? 'from' : next.guard ? 'behind the guard' : 'through the aspect';
  const provider = nameOf(next) === need.service.name ? '' : ` ${link} ${nameOf(next)}`;
  return `${whoAsks(part, need)} ${verb} ${wanted(need)}${provider} (${shown(file)}:${line})`;
}

export function checkCycles(wiring: Wiring, matches: Matches): Diagnostic[] {
  const stuck = stuckParts(wiring, matches);
  const visited = new Set<Part>();
  return [...stuck.keys()].flatMap((start) => {
    // Each stuck part waits for another, so the walk ends in a loop: a new one, or one that is reported already.
    const path: Step[] = [];
    let part = start;
    while (!visited.has(part)) {
      visited.add(part);
      const [wait] = stuck.get(part) as Set<Wait>;
      part = wait?.alternatives.flat().find((provider) => stuck.has(provider)) as Part;
      path.push({ ...(wait as Wait), next: part });
    }
    const index = path.findIndex((step) => step.part === part);
    const first = path[index];
    return first ? { ...requiredCycle(path.slice(index).map(describeStep)), location: first.need.location } : [];
  });
}
