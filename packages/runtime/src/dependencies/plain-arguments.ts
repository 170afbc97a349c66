// Most instances need nothing but one service for each argument of their constructor. They keep a short list of those,
// and get a `Dependency` for each only when something less simple happens, or somebody asks.
import type { PlainArgument, PlainConsumer } from '../core/contracts.js';
import type { Host } from '../core/host.js';
import type { ServiceArgument } from '../model/component-spec.js';
import type { ComponentSpec, DependencySpec } from '../model/definition.js';

/** With `same` or properties of its own, it may be a tenant's, and then each service that it takes is weighed. */
export function hasOnlyPlainArguments({ dependencies, traits }: ComponentSpec): boolean {
  for (let i = 0; i < dependencies.length; i++) {
    const { isPlain, position } = dependencies[i] as DependencySpec;
    if (!isPlain || position !== i) return false;
  }
  return !traits.same && !traits.properties;
}

/** Returns the first of the list. None has looked at its service yet. */
export function openArguments(host: Host, instance: PlainConsumer): PlainArgument | undefined {
  const specs = instance.definition.dependencies as readonly ServiceArgument[];
  let first: PlainArgument | undefined;
  for (let i = specs.length - 1; i >= 0; i--)
    first = host.openArgument((specs[i] as ServiceArgument).key, instance, first);
  return first;
}

/** The first whose service has not come, or has gone. */
export function missingArgument(first: PlainArgument | undefined): PlainArgument | undefined {
  let argument = first;
  while (argument?.candidate && !argument.isLost) argument = argument.next;
  return argument;
}

export function valuesOfArguments(first: PlainArgument): unknown[] {
  const values: unknown[] = [];
  for (let argument: PlainArgument | undefined = first; argument; argument = argument.next)
    values.push(argument.candidate?.value);
  return values;
}

export type Constructor = new (...values: unknown[]) => unknown;

/** Spreading an array takes the engine's slow path, so a few arguments are spelled out. */
export function constructWith(Class: Constructor, first: PlainArgument): unknown {
  const second = first.next;
  const third = second?.next;
  if (!second) return new Class(first.candidate?.value);
  if (!third) return new Class(first.candidate?.value, second.candidate?.value);
  if (!third.next) return new Class(first.candidate?.value, second.candidate?.value, third.candidate?.value);
  return new Class(...valuesOfArguments(first));
}
