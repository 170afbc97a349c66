// Turns the entries of manifests into parts.
import type { Properties } from 'mortise/runtime';
import { defaultPid, isRequired } from '#runtime';
import { isFullyKnown, isRuntimeValue } from '../detect/constants.js';
import type { DiagnosticLocation } from '../diagnostics/diagnostic.js';
import type {
  Fact,
  ManifestBuilder,
  ManifestDependency,
  ManifestLocation,
  ManifestRegistration,
  ManifestService,
} from '../manifest/format.js';
import type { ConfigurationUse, Need, Part, Service } from './model.js';
import { COMPONENT_FACTORY } from './origins.js';

/** How to read what one manifest says. */
export interface Reader {
  readonly library?: string;
  locate(location: ManifestLocation): DiagnosticLocation;
  service(service: ManifestService | undefined): Service | undefined;
}

/** An inherited dependency is read in the terms of the library that declares it. */
export type Dependency = ManifestDependency & { readonly reader: Reader };

export const textOf = (fact: Fact | undefined): string | undefined => (typeof fact === 'string' ? fact : undefined);

const optsOut = (same: Fact | undefined): boolean => Array.isArray(same) && same.length === 0;

const BUNDLE: ManifestService = { id: 'mortise#Bundle' };
const RESOURCE: ManifestService = { id: 'mortise#Resource' };

/** Each of `extras` is a `propagate` or `same` attribute, or `true` for anything at all. */
function splitProperties(declared: Fact, extras: readonly (Fact | undefined)[]): Pick<Part, 'properties' | 'open'> {
  const entries = isRuntimeValue(declared) ? [] : Object.entries<Fact>(Object(declared));
  const open = [
    isRuntimeValue(declared),
    ...extras.flat(),
    ...entries.filter(([, value]) => !isFullyKnown(value)).map(([key]) => key),
  ].filter(Boolean);
  return {
    properties: Object.fromEntries(entries.filter(([, value]) => isFullyKnown(value))) as Properties,
    open: open.every((key) => typeof key === 'string') ? open : 'all',
  };
}

function needOf(dependency: Dependency, { attributes: own }: ManifestBuilder): Need[] {
  const { kind, attributes, reader, member } = dependency;
  const service = reader.service(kind === 'resource' ? RESOURCE : kind === 'bundle' ? BUNDLE : dependency.service);
  if (!service) return [];
  // `init` may change the filter of a named dependency, and whether it is required.
  const isNamed = 'name' in attributes;
  return [
    {
      service: dependency.providedAtRuntime ? { ...service, providedAtRuntime: true } : service,
      member,
      location: reader.locate(dependency.location),
      // Earlier manifests have `false` for a `?` field with a timeout.
      required: isRequired({ timeout: attributes.timeout }, dependency.required !== true) === true && !isNamed,
      single: dependency.injection !== 'method' && !dependency.collection,
      fixed: dependency.injection === 'parameter',
      filter: isNamed ? undefined : attributes.filter,
      same: attributes.same,
      narrowed: isNamed || 'same' in attributes || ('same' in own && !optsOut(own.same)) || 'lazy' in own,
    },
  ];
}

function configurationsOf(
  entry: ManifestBuilder,
  dependencies: readonly Dependency[],
  reader: Reader,
): ConfigurationUse[] {
  const { factoryPid, factoryName } = entry.attributes;
  const ofFactory = (schema: ConfigurationUse['schema'], location: DiagnosticLocation): ConfigurationUse[] =>
    factoryPid === undefined
      ? []
      : [{ pid: textOf(factoryPid), factory: true, required: false, restarts: true, schema, location }];
  const members = dependencies.flatMap(({ kind, attributes, required, schema, ...dependency }): ConfigurationUse[] => {
    if (kind !== 'configuration') return [];
    const location = dependency.reader.locate(dependency.location);
    const isNamed = 'name' in attributes;
    if ((factoryPid ?? factoryName) !== undefined && !isNamed && !('pid' in attributes))
      return ofFactory(schema, location);
    const name = textOf(entry.name);
    const pid = isNamed ? undefined : textOf(attributes.pid ?? (name && defaultPid(name, entry.pidPrefix)));
    return [
      {
        pid,
        factory: false,
        required: required === true,
        restarts: dependency.injection !== 'method',
        schema,
        location,
      },
    ];
  });
  return [...ofFactory(entry.schema, reader.locate(entry.location)), ...members];
}

function kindOf({ decorator, attributes }: ManifestBuilder): Part['kind'] {
  if (decorator === 'AspectService') return 'aspect';
  if (decorator !== 'Component' || 'forEach' in attributes) return 'adapter';
  return 'factoryPid' in attributes || 'factoryName' in attributes ? 'factory' : 'component';
}

/** The component, and the `ComponentFactory` that it may publish. */
export function partsOfComponent(
  entry: ManifestBuilder,
  dependencies: readonly Dependency[],
  reader: Reader,
  presence: Part['presence'],
): Part[] {
  const { attributes, decorator } = entry;
  const location = reader.locate(entry.location);
  const target = reader.service(
    { ResourceAdapterService: RESOURCE, BundleAdapterService: BUNDLE }[decorator] ?? entry.target,
  );
  const filter = attributes.adapteeFilter ?? attributes.filter;
  const sources = [attributes.forEach, ...dependencies.map(({ source }) => source)];
  const lazyBy = textOf(Object(attributes.lazy).by);
  const part: Part = {
    name: typeof entry.name === 'string' ? entry.name : entry.name.$runtime,
    kind: kindOf(entry),
    location,
    library: reader.library,
    presence: entry.partial && presence === 'added' ? 'possible' : presence,
    provides: entry.provides.flatMap((service) => reader.service(service) ?? []),
    target: target && {
      service: target,
      member: '',
      location,
      required: true,
      single: false,
      fixed: false,
      filter,
      narrowed: false,
    },
    needs: dependencies.flatMap((dependency) => needOf(dependency, entry)),
    configurations: configurationsOf(entry, dependencies, reader),
    hasDefaults: entry.hasDefaults ?? false,
    sources: sources.filter(isRuntimeValue).map(({ $runtime }) => $runtime),
    ...splitProperties(entry.properties, [
      entry.runtimeProperties.length > 0,
      attributes.propagate ?? decorator.includes('Adapter'),
      attributes.same,
      'lazy' in attributes && (lazyBy ?? true),
      ...dependencies.flatMap((dependency) => [dependency.attributes.propagate, dependency.attributes.same]),
    ]),
    ranking: typeof attributes.ranking === 'number' ? attributes.ranking : undefined,
    intercepts: attributes.intercepts === true ? { filter } : undefined,
    hasComputedRanking: isRuntimeValue(attributes.ranking),
    guard: attributes.guard === true,
    overlaps: [entry, ...dependencies].some((each) => each.attributes.update === 'overlap'),
    lazyBy,
    optsOutOfSame: optsOut(attributes.same),
  };
  if (attributes.factoryName === undefined) return [part];
  const factory = {
    location: entry.location,
    provides: [{ id: COMPONENT_FACTORY }],
    properties: { 'factory.name': attributes.factoryName },
    kept: false,
  };
  return [part, { ...partOfRegistration(factory, reader, presence), name: `factory of ${part.name}` }];
}

export function partOfRegistration(
  registration: ManifestRegistration,
  reader: Reader,
  presence: Part['presence'],
): Part {
  const provides = registration.provides.flatMap((service) => reader.service(service) ?? []);
  return {
    name: `register(${provides.map(({ name }) => name).join(', ')})`,
    kind: 'registration',
    location: reader.locate(registration.location),
    library: reader.library,
    presence,
    provides,
    needs: [],
    configurations: [],
    hasDefaults: false,
    sources: [],
    ...splitProperties(registration.properties, [registration.kept]),
    guard: false,
  };
}
