// Each copy of a class is a key of its own, so an aspect on a bundle's own copy wraps nothing that others provide.
import type { Runtime, RuntimeEvent } from 'mortise/runtime';
import { type ClassAspect, classAspectsIn, printable } from '#runtime';
import type { Supply } from '../bundles/resolver.js';
import type { Revision } from '../bundles/revision.js';

/** Who offers bundles a copy of the package. */
function sharerOf(name: string, supply: Supply): string | undefined {
  if (supply.host.has(name)) return 'the host shares';
  const exporter = supply.named(name).find(({ description }) => description.export);
  return exporter && `bundle ${exporter.bundleId} exports`;
}

function warningFor(aspect: ClassAspect, own: Revision, supply: Supply): string | undefined {
  const { name, isGuard, className, namesake } = aspect;
  const from = own.description.wrapped.find((each) => each.aspect === name && each.className === className)?.from;
  const subject = `The ${isGuard ? 'guard' : 'aspect'} ${name} of ${own.title}`;
  const verb = isGuard ? 'guard' : 'wrap';
  const list = (what: string): string =>
    `list ${what} under peerDependencies in the package.json of ${own.description.name}, and build it again`;
  const sharer = from !== undefined && !own.wires?.has(from) && sharerOf(from, supply);
  if (sharer)
    return `${subject} is on the bundle's own copy of the class ${className}, so it does not ${verb} the ${className} of ${from} that ${sharer}. To use that copy, ${list(from)}.`;
  if (namesake === undefined) return undefined;
  const fix =
    from !== undefined && own.wires?.has(from)
      ? `have the provider get ${from} as a peer too, or refresh the bundles if it was updated`
      : `share ${from ?? 'its package'}, ${list('it')}`;
  return `${subject} ${verb}s nothing: nothing provides its class ${className}, but ${namesake} provides another class of that name. If they are two copies of one, ${fix}. Otherwise, check the import.`;
}

/** Warns once of each aspect, until `child`, the bundle's runtime, stops. It does not refuse: a name is no proof. */
export function watchCopies(child: Runtime, own: Revision, supply: Supply, warn: (message: string) => void): void {
  const warned = new Set<string>();
  /** The names of the classes that have no provider yet. */
  let awaited = new Set<string>();
  let unsubscribe: (() => void) | undefined;
  let isDue = false;
  const review = (): void => {
    isDue = false;
    if (child.state !== 'running') return;
    awaited = new Set();
    for (const aspect of classAspectsIn(child)) {
      const id = `${aspect.name} ${aspect.className}`;
      if (warned.has(id)) continue;
      const warning = warningFor(aspect, own, supply);
      if (warning) {
        warned.add(id);
        warn(printable(warning));
      } else if (!aspect.isProvided) awaited.add(aspect.className);
    }
    // A listener makes the runtime build every event, so there is one only while a provider is awaited.
    unsubscribe?.();
    unsubscribe = awaited.size > 0 ? child.subscribe(noteService) : undefined;
  };
  // Later, since the provider of the right class may be part of the same change.
  const reviewSoon = (): void => {
    if (!isDue) queueMicrotask(review);
    isDue = true;
  };
  const noteService = (event: RuntimeEvent): void => {
    if (event.kind !== 'service' || event.change !== 'registered') return;
    if ([event.properties.objectClass].flat().some((name) => awaited.has(String(name)))) reviewSoon();
  };
  if (child.state !== 'running') return;
  // Each tenant may add a guard on the same class as it wakes, which must not cost a review each time.
  const seen = new Set<string>();
  child.guards.subscribe(({ change, guard: { service }, owners }) => {
    if (change !== 'added' || owners[0] !== own.title || service.includes('#') || seen.has(service)) return;
    seen.add(service);
    reviewSoon();
  });
  review();
}
