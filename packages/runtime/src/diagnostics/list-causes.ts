// What `explain` puts into words, as data.
import { inventoryOf } from '../deployments/inventory.js';
import type { CauseSnapshot } from '../model/events.js';
import { causeLinesOf } from '../support/errors.js';
import { printableLines } from '../support/text.js';
import { asleepTest } from './asleep.js';
import { CauseFinder } from './causes.js';
import type { Inspected } from './directory.js';
import { type Node, nameOf } from './directory.js';
import { lookUp } from './names.js';

/** Notes and fixes search the registry, so only this many are worked out. */
const MOST_DETAILS = 100;

export function listCauses(inspected: Inspected, name: string | undefined): CauseSnapshot[] {
  const finder = new CauseFinder(inspected);
  const { instances, deployments } = name === undefined ? inventoryOf(inspected.root) : lookUp(inspected, name);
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
    const error = 'name' in node && node.state === 'failed' ? node.failure?.error : undefined;
    const stack = (error?.cause as Partial<Error> | undefined)?.stack;
    causes.push({
      name: nameOf(node),
      kind: node.definition.traits.kind ?? 'component',
      reasons: reasons.map(({ predicate, details }) => {
        const found = detailsLeft-- > 0 ? details?.() : undefined;
        const chain = found && error ? causeLinesOf(error) : [];
        const notes = [...chain.map((line) => printableLines(inspected.secrets.text(line))), ...(found?.notes ?? [])];
        const fix = found?.fix;
        return { message: `${nameOf(node)} ${predicate}`, ...(notes.length ? { notes } : {}), ...(fix && { fix }) };
      }),
      waitsFor: [...new Set(waitsFor.map(nameOf))],
      ...(typeof stack === 'string' && { stack }),
    });
  }
  return causes;
}
