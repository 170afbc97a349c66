import type {
  CauseSnapshot,
  DependencySnapshot,
  InstanceSnapshot,
  InstanceState,
  ServiceSnapshot,
} from 'mortise/runtime';
import { isOwn, type State } from '../../src/protocol.js';
import { type ClusterNode, nodesIn, remoteNodeOf } from './nodes.js';
import { byName, groupBy, shortName } from './text.js';

/** An instance, or a component that has none. */
export interface Part extends Omit<InstanceSnapshot, 'state'> {
  /** Unique, which a name is not during an overlap or between two children. */
  readonly id: string;
  readonly state: InstanceState | 'idle' | 'asleep' | 'disabled';
  /** The `serial` of its target, if the name of that is not enough. */
  readonly target?: number;
}

export interface Service extends Omit<ServiceSnapshot, 'id'> {
  /** It stays the same when the provider restarts. */
  readonly id: string;
  /** Its `service.id`. */
  readonly serial: number;
  /** The label of the node that it was imported from. */
  readonly remoteNode?: string;
}

export type Tone = 'good' | 'waiting' | 'busy' | 'bad' | 'plain';

const TONES: Readonly<Record<string, Tone>> = {
  active: 'good',
  waiting: 'waiting',
  initialized: 'waiting',
  installed: 'waiting',
  disabled: 'waiting',
  starting: 'busy',
  stopping: 'busy',
  failed: 'bad',
};

export const toneOf = (state: string): Tone => TONES[state] ?? 'plain';
export const stateText = (state: string): string => (state === 'idle' ? 'no instance' : state);

/** It does not run, and nothing is wrong. */
export const isResting = (state: string | undefined): boolean => state === 'idle' || state === 'asleep';

export const partId = (name: string): string => `component:${name}`;
export const serviceId = (service: string, provider: string): string => `service:${service} of ${provider}`;

export const searchTextOf = ({ name, state, kind, owner, provides }: Part): string =>
  `${name} ${stateText(state)} ${kind} ${owner} ${provides.map(shortName).join(' ')}`;

/** The way to a name through the result of `waitsOf`. */
export function pathTo(last: string, waits: ReadonlyMap<string, string | undefined>): string[] {
  const path: string[] = [];
  for (let name: string | undefined = last; name !== undefined; name = waits.get(name)) path.push(name);
  return path.reverse();
}

const shownStateOf = ({ state, asleep, disabled }: InstanceSnapshot): Part['state'] =>
  asleep ? 'asleep' : disabled && state !== 'stopping' ? 'disabled' : state;

function uniqueIds(): (id: string) => string {
  const counts = new Map<string, number>();
  return (id) => {
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    return count === 1 ? id : `${id} (${count})`;
  };
}

/** The application at one moment, indexed, without the console's own components. */
export class System {
  readonly parts: readonly Part[];
  readonly services: readonly Service[];
  readonly nodes: readonly ClusterNode[];
  readonly causes: ReadonlyMap<string, CauseSnapshot>;
  readonly stored: ReadonlySet<string>;
  /** The disabled names that nothing has now. */
  readonly dormant: readonly string[];
  private readonly partsByName: ReadonlyMap<string, Part[]>;
  private readonly servicesByProvider: ReadonlyMap<string, Service[]>;
  private readonly servicesByLayer = new Map<string, Service[]>();
  private readonly factoryPids: ReadonlyMap<string, string>;

  constructor(readonly state: State) {
    const unique = uniqueIds();
    const instances = state.instances
      .map((each, index) => ({ ...each, target: state.targets[index] }))
      .sort((a, b) => Number(a.superseded ?? 0) - Number(b.superseded ?? 0));
    const names = new Set(instances.map(({ name }) => name));
    const idle = state.causes
      .filter(({ name }) => !names.has(name))
      .map(({ name, kind }) => ({
        name,
        kind,
        component: name,
        owner: '',
        owners: [],
        provides: [],
        dependencies: [],
      }));
    const sleeping = new Set(state.lazy?.filter(({ asleep }) => asleep > 0).map(({ component }) => component));
    // A component whose source of targets has failed has no instance that would say so.
    const failed = new Set(state.health.problems.filter((each) => each.state === 'failed').map(({ name }) => name));
    const stateOfEmpty = (name: string) => {
      if (failed.has(name)) return 'failed';
      return state.disabled?.includes(name) ? 'disabled' : sleeping.has(name) ? 'asleep' : 'idle';
    };
    this.parts = [
      ...instances.map((part): Omit<Part, 'id'> => ({ ...part, state: shownStateOf(part) })),
      ...idle.map((part): Omit<Part, 'id'> => ({ ...part, state: stateOfEmpty(part.name) })),
    ]
      .filter(({ component }) => !isOwn(component))
      .map((part) => ({ ...part, id: unique(partId(part.name)) }))
      .sort((a, b) => byName(a.name, b.name));
    const shown = new Set(this.parts.flatMap(({ name, component }) => [name, component]));
    this.dormant = state.disabled?.filter((name) => !shown.has(name)) ?? [];
    this.nodes = nodesIn(state.services);
    this.services = state.services
      .filter(({ provider }) => !isOwn(provider))
      .map((service) => ({
        ...service,
        id: unique(serviceId(service.service, service.provider)),
        serial: service.id,
        remoteNode: remoteNodeOf(service, this.nodes),
        usedBy: service.usedBy.filter((name) => !isOwn(name)),
      }));
    this.causes = new Map(state.causes.map((cause) => [cause.name, cause]));
    this.stored = new Set(state.configurations);
    this.partsByName = groupBy(this.parts, ({ name }) => name);
    this.servicesByProvider = groupBy(this.services, ({ provider }) => provider);
    for (const service of this.services)
      for (const layer of service.layers)
        this.servicesByLayer.set(layer, [...(this.servicesByLayer.get(layer) ?? []), service]);
    this.factoryPids = new Map(
      state.readers.filter(({ factory }) => factory).map(({ component, pid }) => [component, pid]),
    );
  }

  part(name: string): Part | undefined {
    return this.partsByName.get(name)?.[0];
  }

  /** Of the two objects of an overlap, the one that serves. */
  serving(name: string): Part | undefined {
    return this.partsByName.get(name)?.find(({ state }) => state === 'active') ?? this.part(name);
  }

  providedBy(name: string): readonly Service[] {
    return this.servicesByProvider.get(name) ?? [];
  }

  /** It is the new object of an overlap, and does not run, so the old one serves in its place. */
  isCovered({ name, state }: Part): boolean {
    const serving = this.serving(name);
    return state !== 'active' && serving?.state === 'active' && serving.superseded === true;
  }

  /** The service that an aspect's instance is a layer of. */
  wrappedBy({ name, target }: Pick<Part, 'name' | 'target'>): Service | undefined {
    return this.servicesByLayer.get(name)?.find(({ serial }) => target === undefined || serial === target);
  }

  /** The aspects' instances in front of a service, outermost first. */
  layersOf({ layers, serial }: Service): Part[] {
    return layers.flatMap((name) => this.partsByName.get(name)?.find(({ target = serial }) => target === serial) ?? []);
  }

  /** The services behind a name that a dependency holds, which is that of a provider or of a layer. */
  held({ name: user, target }: Part, { kind, on }: DependencySnapshot, name: string): Service[] {
    const all = [...this.providedBy(name), ...(this.servicesByLayer.get(name) ?? [])];
    if (kind === 'target' && target !== undefined) return all.filter(({ serial }) => serial === target);
    // Two nodes of one name give their services one provider.
    const alike = kind === 'service' ? all.filter(({ service }) => service === on) : all;
    const used = alike.filter(({ usedBy }) => usedBy.includes(user));
    return used.length > 0 ? used : alike.slice(0, 1);
  }

  /** For a factory component: `pid~NAME` of an instance, and `pid~` of one that has none. */
  factoryPidOf({ kind, component, name }: Part): string | undefined {
    const pid = kind === 'factory' ? this.factoryPids.get(component) : undefined;
    return pid && `${pid}~${name.slice(component.length + 1)}`;
  }

  pidsOf(part: Part): string[] {
    const own = part.dependencies.filter(({ kind }) => kind === 'configuration').map(({ on }) => on);
    return [...new Set([this.factoryPidOf(part) ?? [], own].flat())];
  }

  /** The name itself and all that it waits for, each with the one that it was reached from. */
  waitsOf(name: string): Map<string, string | undefined> {
    const reached = new Map<string, string | undefined>([[name, undefined]]);
    for (const [waiter] of reached)
      for (const next of this.causes.get(waiter)?.waitsFor ?? []) if (!reached.has(next)) reached.set(next, waiter);
    return reached;
  }

  /** Those with a reason of their own. A component without instances counts only if something waits for it. */
  rootCauses(): Part[] {
    const awaited = new Set(this.parts.filter(({ state }) => !isResting(state)).map(({ name }) => name));
    for (const name of awaited) for (const next of this.causes.get(name)?.waitsFor ?? []) awaited.add(next);
    const roots = this.parts.filter(
      ({ name, state }) =>
        state !== 'active' && this.causes.get(name)?.reasons.length && (!isResting(state) || awaited.has(name)),
    );
    return roots.sort((a, b) => Number(b.state === 'failed') - Number(a.state === 'failed'));
  }
}
