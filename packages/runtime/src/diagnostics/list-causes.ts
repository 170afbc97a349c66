// What `explain` puts into words, as data.
import { inventoryOf } from '../deployments/inventory.js';
import type { CauseSnapshot } from '../model/events.js';
import { asleepTest } from './asleep.js';
import { CauseFinder } from './causes.js';
import type { Inspected } from './directory.js';
import { type Node, nameOf } from './directory.js';

/** Notes and fixes search the registry, so only this many are worked out. */
const MOST_DETAILS = 100;

export function listCauses(inspected: Inspected, name: string | undefined): CauseSnapshot[] {
  const finder = new CauseFinder(inspected);
  const { instances, deployments } = name === undefined ? inventoryOf(inspected.root) : inspected.directory.named(name);
  const isAsleep = name === undefined ? asleepTest(inspected) : () => false;
  const reached = new Set<Node>([
    ...instances.filter((instance) => instance.state !== 'active' && !isAsleep(instance)),
    ...deployments.filter(({ targets, isEmpty }) => targets?.hasFailed || isEmpty),
  ]);
  let detailsLeft = name === undefined ? 0 : MOST_DETAILS;
  const causes: CauseSnapshot[] = [];
  for (const node of reached) {
    const { reasons, waitsFor } = finder.causesOf(node);
    for (const next of waitsFor) reached.add(next);
    const thrown = 'name' in node && node.state === 'failed' ? node.failure?.error.cause : undefined;
    const stack = (thrown as Partial<Error> | undefined)?.stack;
    causes.push({
      name: nameOf(node),
      kind: node.definition.traits.kind ?? 'component',
      reasons: reasons.map(({ predicate, details }) => {
        const { notes, fix } = (detailsLeft-- > 0 && details?.()) || {};
        return { message: `${nameOf(node)} ${predicate}`, ...(notes?.length ? { notes } : {}), ...(fix && { fix }) };
      }),
      waitsFor: [...new Set(waitsFor.map(nameOf))],
      ...(typeof stack === 'string' && { stack }),
    });
  }
  return causes;
}
