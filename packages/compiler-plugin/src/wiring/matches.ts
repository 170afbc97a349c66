// Which providers a dependency could get. A real runtime does the matching, over stand-ins for the services.
import { createRuntime, type Filter, MortiseError, type Properties } from 'mortise/runtime';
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
  readonly #standIns = new Map<Properties, { readonly id: string }>();

  constructor({ parts }: Wiring) {
    for (const part of parts.filter(({ presence }) => presence !== 'offered')) {
      if (part.kind !== 'aspect') for (const service of part.provides) addTo(this.#providers, service, part);
      else if (part.target) addTo(this.#aspects, part.target.service, part);
    }
  }

  /** The originals, whatever their properties. */
  providersOf({ key }: Service): readonly Part[] {
    return this.#providers.get(key) ?? [];
  }

  /** The aspects that may stand in front of a provider's service, nearest the caller first. */
  layersOn(provider: Part, { key }: Service): Part[] {
    return (this.#aspects.get(key) ?? [])
      .filter(({ target }) => this.#mayMatch(target?.filter, provider))
      .sort((a, b) => (a.ranking ?? 0) - (b.ranking ?? 0))
      .reverse();
  }

  /** A component never gets its own service. */
  candidatesFor(consumer: Part, need: Need): Part[] {
    const seesLayers = !(consumer.kind === 'aspect' && need === consumer.target);
    return this.providersOf(need.service).filter(
      (provider) =>
        provider !== consumer &&
        (this.#mayMatch(need.filter, provider) ||
          (seesLayers &&
            this.layersOn(provider, need.service).some((layer) => this.#mayMatch(need.filter, over(provider, layer))))),
    );
  }

  /** Whether the filter matches, whatever happens at run time. */
  alwaysMatches(filter: Fact | undefined, provider: Part): boolean {
    return this.#verdict(filter, provider) === true;
  }

  #mayMatch(filter: Fact | undefined, provider: Published): boolean {
    return this.#verdict(filter, provider) ?? true;
  }

  /** `undefined` if only the running application can tell. */
  #verdict(filter: Fact | undefined, { properties, open }: Published): boolean | undefined {
    if (filter === undefined) return true;
    if (open === 'all' || !isFullyKnown(filter)) return undefined;
    const text = (typeof filter === 'string' ? filter : Object.keys(Object(filter)).join()).toLowerCase();
    if ([...open, ...GIVEN].some((key) => text.includes(key.toLowerCase()))) return undefined;
    try {
      return this.#runtime.find(this.#standIn(properties), filter as Filter) !== undefined;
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

/** A layer has the properties of its original, and its own. */
const over = (original: Part, layer: Part): Published => ({
  properties:
    Object.keys(layer.properties).length > 0 ? { ...original.properties, ...layer.properties } : original.properties,
  open: original.open === 'all' || layer.open === 'all' ? 'all' : [...original.open, ...layer.open],
});
