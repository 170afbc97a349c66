// The service ids that a bundle's manifest names, and the package that each was compiled from.

export interface ServiceUse {
  readonly id: string;
  readonly verb: 'provides' | 'uses';
  /** The package that declares the type, as it was installed at the build. */
  readonly from: { readonly name: string; readonly version: string };
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** A class is left out: each copy of one is a key of its own. `manifest` has not been checked. */
export function serviceUsesIn(manifest: unknown, own: ServiceUse['from']): ServiceUse[] {
  const { components, builders, registrations, baseClasses } = Object(manifest);
  const found = new Map<string, ServiceUse>();
  const note = (verb: ServiceUse['verb'], service: unknown): void => {
    const { id, from = String(id).startsWith(`${own.name}#`) && own } = Object(service);
    if (typeof id === 'string' && typeof from?.name === 'string' && typeof from.version === 'string')
      found.set(`${verb} ${id}`, { id, verb, from });
  };
  for (const part of [components, builders, registrations, baseClasses].flatMap(listOf)) {
    const { provides, target, dependencies } = Object(part);
    for (const service of listOf(provides)) note('provides', service);
    note('uses', target);
    for (const dependency of listOf(dependencies)) note('uses', Object(dependency).service);
  }
  return [...found.values()];
}
