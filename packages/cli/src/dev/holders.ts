// Which running components hold on to a service in such a way that they must be built again when it is replaced.
import { join } from 'node:path';
import type { Snapshot } from 'mortise/runtime';
import type { Difference } from './definitions.js';
import type { Code } from './messages.js';

export interface Holder {
  /** The runtime sees to a constructor by itself. It cannot know what a start or a callback keeps. */
  readonly by: 'constructor' | 'start' | 'callback';
  readonly member: string;
}

/** By the name of a component, and then of its parameter, field or method. */
function firmMembers({ root, manifest, modules }: Code): Map<unknown, Map<string, Holder>> {
  return new Map(
    manifest.components.map(({ name, dependencies }) => {
      const firm = dependencies.flatMap(({ kind, member, injection, location, attributes }): [string, Holder][] => {
        if (injection === 'parameter') return [[member, { by: 'constructor', member }]];
        // Nothing undoes what it did with the old object, such as mounting its routes.
        const isOneWay = (injection === 'method' || attributes.added) && !attributes.removed && !attributes.swap;
        if (kind === 'service' && isOneWay) return [[member, { by: 'callback', member }]];
        const isKept = modules.get(join(root, location.file))?.links?.keptFields.includes(member);
        return isKept ? [[member, { by: 'start', member }]] : [];
      });
      return [name, new Map(firm)];
    }),
  );
}

/** By name. It leaves out those that are replaced anyway. */
export function holdersOf(difference: Difference, { instances }: Snapshot, code: Code): Map<string, Holder> {
  const firm = firmMembers(code);
  const componentOf = new Map(instances.map(({ name, component }) => [name, component]));
  const going = new Set([...difference.replaced, ...difference.removed]);
  const holders = new Map<string, Holder>();
  for (let count = -1; count < holders.size; ) {
    count = holders.size;
    for (const { component, dependencies } of instances) {
      const holder = dependencies
        .filter(
          ({ on, holds }) =>
            difference.arriving.has(on) || holds.some((name) => going.has(componentOf.get(name) ?? name)),
        )
        .flatMap(({ member = '' }) => firm.get(component)?.get(member) ?? [])
        .at(0);
      if (!holder || going.has(component)) continue;
      holders.set(component, holder);
      going.add(component);
    }
  }
  return holders;
}
