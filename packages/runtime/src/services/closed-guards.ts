import type { Selector } from '../core/contracts.js';
import type { AspectTarget } from '../model/definition.js';
import type { Guard } from '../model/guards.js';
import { fullNameOf, type KeyId, shortNameOf } from '../model/keys.js';
import type { Properties } from '../properties.js';

/** Stands in for a guard whose definition is not added. */
export interface ClosedGuard {
  readonly guard: Guard;
  readonly selector: Selector;
  explain(): { reason: string; fix?: string };
}

/** By the name of the service, since a class is another object each time that its code is loaded. */
export class ClosedGuards extends Map<string, Set<ClosedGuard>> {
  over(service: string, original: { readonly properties: Properties }): ClosedGuard | undefined {
    for (const guard of this.get(service) ?? []) if (guard.selector.accepts(original.properties)) return guard;
    return undefined;
  }
}

export function whyClosed({ key }: { readonly key: KeyId }, guard: ClosedGuard): { reason: string; fix?: string } {
  const { reason, fix } = guard.explain();
  return { reason: `The ${shortNameOf(key)} is there, but hidden. ${reason}`, fix };
}

export function describeGuard(name: string, { key, filter }: AspectTarget): Guard {
  const guard = { name, service: fullNameOf(key) };
  // The text of an object filter is its JSON.
  return filter ? { ...guard, filter: filter.text.startsWith('{') ? JSON.parse(filter.text) : filter.text } : guard;
}
