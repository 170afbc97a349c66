// Which providers a dependency could get. A real runtime does the matching, over stand-ins for the services.
import { createRuntime, type Filter, MortiseError, type Properties } from 'mortise/runtime';
import { foldKey, isIdentifying, isOwnId, keysOf, mergeProperties, parseFilter } from '#runtime';
import { isFullyKnown, isRuntimeValue } from '../detect/constants.js';
import type { Fact } from '../manifest/format.js';
import type { Need, Part, Service, Wiring } from './model.js';

/** The runtime sets these itself. */
const GIVEN = ['service.id', 'service.name', 'objectclass'];

export const filterText = (filter: Fact): string =>
  typeof filter === 'string' ? filter : isRuntimeValue(filter) ? filter.$runtime : JSON.stringify(filter);

type Published = Pick<Part, 'properties' | 'open'>;

function addTo(index: Map<string, Part[]>, { key }: Service, part: Part): void {
  const parts = index.get(key);
  if (parts) parts.push(part);
  else index.set(key, [part]);
}

export class Matches {
  readonly #runtime = createRuntime();
  readonly #providers = new Map<string, Part[]>();
  readonly #aspects = new Map<string, Part[]>();
  readonly #onEveryKey: Part[] = [];
  readonly #standIns = new Map<Properties, { readonly id: string }>();

  constructor({ parts }: Wiring) {
    for (const part of parts.filter(({ presence }) => presence !== 'offered')) {
      if (part.kind !== 'aspect') for (const service of part.provides) addTo(this.#providers, service, part);
      else if (part.target) addTo(this.#aspects, part.target.service, part);
      else if (part.intercepts) this.#onEveryKey.push(part);
    }
  }

  /** The originals, whatever their properties. */
  providersOf({ key }: Service): readonly Part[] {
    return this.#providers.get(key) ?? [];
  }

  /** The aspects that may stand in front of a provider's service, nearest the caller first. */
  layersOn(provider: Part, { key, id }: Service): Part[] {
    return [...(this.#aspects.get(key) ?? []), ...(isOwnId(id) ? [] : this.#onEveryKey)]
      .filter(({ target, intercepts }) => this.#mayMatch((target ?? intercepts)?.filter, provider))
      .sort((a, b) => rankingOf(a) - rankingOf(b))
      .reverse();
  }

  /** The providers whose service the dependency could get. */
  candidatesFor(consumer: Part, need: Need): Part[] {
    return this.providersOf(need.service).filter((provider) => this.routesTo(provider, consumer, need).length > 0);
  }

  /** For each way in which the dependency could get the provider's service, the parts that must be running. */
  routesTo(provider: Part, consumer: Part, need: Need): Part[][] {
    if (this.isOwn(provider, consumer, need)) return [];
    const guards = this.guardsOn(provider, need.service);
    if (consumer.kind === 'aspect' && need === consumer.target)
      return this.#mayMatch(need.filter, provider)
        ? [[provider, ...guards.filter((guard) => isBelow(guard, consumer))]]
        : [];
    if (guards.length === 0 && this.#mayMatch(need.filter, provider)) return [[provider]];
    return this.layersOn(provider, need.service)
      .filter(
        (layer) => !guards.some((guard) => isBelow(layer, guard)) && this.#mayMatch(need.filter, over(provider, layer)),
      )
      .map((layer) => [...new Set([provider, ...guards, layer])]);
  }

  /** An instance never gets its own service, nor the one that it wraps. An aspect with several instances may get another's. */
  isOwn(provider: Part, consumer: Part, need: Need): boolean {
    const { kind, target } = consumer;
    if (kind !== 'aspect' || !target || need === target || need.service.key !== target.service.key)
      return provider === consumer;
    return provider === this.#onlyTargetOf(consumer) && this.#hasOneInstance(provider);
  }

  #onlyTargetOf(part: Part): Part | undefined {
    const { target } = part;
    const [only, second] = target && !target.service.providedAtRuntime ? this.candidatesFor(part, target) : [];
    return second ? undefined : only;
  }

  /** An adapter of a lone service is as single as that is. */
  #hasOneInstance(part: Part): boolean {
    const chain = new Set<Part | undefined>([part]);
    for (const link of chain) {
      if (link?.kind !== 'adapter') return link?.kind === 'component';
      chain.add(this.#onlyTargetOf(link));
    }
    return false;
  }

  /** Those that stand in front of the provider's service whatever happens at run time. */
  guardsOn(provider: Part, service: Service): Part[] {
    return this.layersOn(provider, service).filter(
      ({ guard, target }) => guard && this.#verdict(target?.filter, provider) === true,
    );
  }

  #mayMatch(filter: Fact | undefined, provider: Published): boolean {
    return this.#verdict(filter, provider) ?? true;
  }

  /** `undefined` if only the running application can tell. */
  #verdict(filter: Fact | undefined, { properties, open }: Published): boolean | undefined {
    if (filter === undefined) return true;
    if (open === 'all' || !isFullyKnown(filter)) return undefined;
    try {
      const isMatch = this.#runtime.find(this.#standIn(properties), filter as Filter) !== undefined;
      const parsed = parseFilter(filter as Filter);
      const unknown = [...open.map(foldKey), ...GIVEN];
      return parsed && keysOf(parsed.condition).some((key) => unknown.includes(key)) ? undefined : isMatch;
    } catch (error) {
      // A bad filter is reported apart.
      if (error instanceof MortiseError) return undefined;
      throw error;
    }
  }

  #standIn(properties: Properties): { readonly id: string } {
    let key = this.#standIns.get(properties);
    if (!key) {
      key = { id: String(this.#standIns.size) };
      this.#runtime.register(key, {}, properties);
      this.#standIns.set(properties, key);
    }
    return key;
  }
}

const rankingOf = ({ ranking, intercepts, guard }: Part): number =>
  ranking ?? (intercepts && !guard ? Number.MIN_SAFE_INTEGER : 0);

/** Among equals the order of adding decides, which is not known. */
const isBelow = (a: Part, b: Part): boolean =>
  !a.hasComputedRanking && !b.hasComputedRanking && rankingOf(a) < rankingOf(b);

/** A layer has the properties of its original, and its own. */
function over(original: Part, layer: Part): Published {
  const own = Object.entries(layer.properties).filter(([key]) => !isIdentifying(foldKey(key)));
  return {
    properties: own.length > 0 ? mergeProperties([original.properties, Object.fromEntries(own)]) : original.properties,
    open: original.open === 'all' || layer.open === 'all' ? 'all' : [...original.open, ...layer.open],
  };
}
