// The whole application as nodes and edges. An edge points at what is needed.

import type { DependencySnapshot } from 'mortise/runtime';
import {
  isResting,
  type Part,
  partId,
  type Service,
  type System,
  searchTextOf,
  serviceId,
  stateText,
  type Tone,
  toneOf,
} from '../data/system.js';
import { groupBy, shortName } from '../data/text.js';

export interface GraphNode {
  readonly id: string;
  readonly shape: Part['kind'] | 'service' | 'configuration' | 'source' | 'group';
  readonly label: string;
  readonly caption: string;
  readonly tone: Tone;
  /** It is needed, or promised, but not there. */
  readonly absent?: boolean;
  /** The node that it goes with when the graph is grouped. */
  readonly anchor?: string;
  readonly part?: Part;
  readonly service?: Service;
  /** For a service that is not there yet: who will provide it. */
  readonly provider?: string;
  readonly pid?: string;
  /** For a group: how many of its members have each tone. */
  readonly tones?: Partial<Record<Tone, number>>;
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  readonly style: 'required' | 'optional' | 'unmet' | 'provided' | 'layer';
}

export interface Graph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

/** What a host publishes about itself is shown only where a component uses it. */
const HOST_SERVICE = /^mortise#/;

export const searchText = ({ part, service, label, caption }: GraphNode): string =>
  part ? searchTextOf(part) : `${label} ${caption} ${service?.provider ?? ''}`;

function captionOf({ kind, state, superseded }: Part): string {
  const role = kind === 'component' ? '' : `${kind} · `;
  return `${role}${superseded ? 'being replaced' : stateText(state)}`;
}

class GraphBuilder {
  readonly nodes = new Map<string, GraphNode>();
  readonly edges = new Map<string, GraphEdge>();
  /** The node that stands for a service: its own, or its provider's where that is the same class. */
  private readonly standIns = new Map<string, string>();
  /** For each key, one service that is not there yet. */
  private readonly promised = new Map<string, string>();
  private readonly byKey: ReadonlyMap<string, Service[]>;

  constructor(private readonly system: System) {
    this.byKey = groupBy(system.services, ({ service }) => service);
    for (const part of system.parts) {
      const { id, kind, name, state } = part;
      this.add({ id, shape: kind, label: name, caption: captionOf(part), tone: toneOf(state), part });
    }
    for (const service of system.services)
      if (service.usedBy.length > 0 || !HOST_SERVICE.test(service.service)) this.addService(service);
    for (const part of system.parts) this.addPromises(part);
    for (const { id, name, superseded } of system.parts) if (superseded) this.link(id, partId(name), 'unmet');
    for (const part of system.parts) for (const dependency of part.dependencies) this.addDependency(part, dependency);
  }

  private add(node: GraphNode): string {
    if (!this.nodes.has(node.id)) this.nodes.set(node.id, node);
    return node.id;
  }

  private link(from: string, to: string | undefined, style: GraphEdge['style']): void {
    const key = `${from}\n${to}`;
    if (to !== undefined && from !== to && !this.edges.has(key)) this.edges.set(key, { from, to, style });
  }

  private addService(service: Service): void {
    const { id, layers, visible } = service;
    const provider = this.system.serving(service.provider);
    const label = shortName(service.service);
    if (provider?.component === label && layers.length === 0 && visible) {
      this.standIns.set(id, provider.id);
      return;
    }
    const remote = service.remoteNode;
    const caption = !visible ? 'hidden' : remote ? `on ${remote}` : provider ? '' : 'registered';
    this.add({
      id,
      shape: 'service',
      label,
      caption,
      tone: visible ? 'good' : 'waiting',
      anchor: provider?.id,
      service,
    });
    this.standIns.set(id, id);
    // Calls pass through the aspects in turn, and so does the line.
    const chain = [id, ...this.system.layersOf(service).map((layer) => layer.id), provider?.id];
    for (let i = 1; i < chain.length; i++)
      this.link(chain[i - 1] as string, chain[i], layers.length > 0 ? 'layer' : 'provided');
  }

  /** The services that it will have once it runs, so that nothing moves when it does. */
  private addPromises(part: Part): void {
    if (part.state === 'active' || part.kind === 'aspect') return;
    for (const key of part.provides) {
      const id = serviceId(key, part.name);
      const label = shortName(key);
      if (this.standIns.has(id)) continue;
      this.standIns.set(id, label === part.component ? part.id : id);
      this.promised.set(key, label === part.component ? part.id : id);
      if (label === part.component) continue;
      this.add({
        id,
        shape: 'service',
        label,
        caption: '',
        tone: 'plain',
        absent: true,
        anchor: part.id,
        provider: part.name,
      });
      this.link(id, part.id, 'provided');
    }
  }

  private addDependency(part: Part, dependency: DependencySnapshot): void {
    const { kind, on, holds, available, required } = dependency;
    const style = !required ? 'optional' : available ? 'required' : 'unmet';
    if (kind === 'configuration') {
      const isStored = this.system.stored.has(on);
      if (!isStored && !required) return;
      const caption = available ? '' : isStored ? 'invalid' : 'missing';
      const tone = available ? 'good' : 'waiting';
      const node = { id: `configuration:${on}`, label: on, caption, pid: on, absent: !available, anchor: part.id };
      this.link(part.id, this.add({ ...node, shape: 'configuration', tone }), style);
    } else if (kind === 'custom') {
      const node = { id: `source:${on}:${available}`, label: on, caption: available ? '' : 'missing', anchor: part.id };
      const tone = available ? 'good' : required ? 'waiting' : 'plain';
      this.link(part.id, this.add({ ...node, shape: 'source', tone, absent: !available }), style);
    } else if (kind === 'target') {
      if (part.kind === 'factory' || this.system.wrappedBy(part)) return;
      const [target] = this.system.held(part, dependency, holds[0] ?? on);
      this.link(part.id, target && this.standIns.get(target.id), part.kind === 'aspect' ? 'optional' : style);
    } else if (available) {
      const held = holds.flatMap((name) => this.system.held(part, dependency, name));
      // An instance that is not running holds nothing, but with one candidate it is plain what it will get.
      const candidates = this.byKey.get(on) ?? [];
      for (const { id } of held.length === 0 && candidates.length === 1 ? candidates : held)
        this.link(part.id, this.standIns.get(id), style);
    } else if (required) for (const id of this.awaited(part, dependency)) this.link(part.id, id, 'unmet');
    else if (!dependency.filter) this.link(part.id, this.promised.get(on), 'optional');
  }

  private awaited(part: Part, { on, filter }: DependencySnapshot): string[] {
    const cause = this.system.causes.get(part.name);
    const others = cause?.waitsFor.flatMap((name) => this.system.part(name) ?? []) ?? [];
    const providers = others.flatMap(({ name }) => this.standIns.get(serviceId(on, name)) ?? []);
    if (providers.length > 0) return providers;
    // What a guard or a component without instances provides is not known here.
    const unknown = others.filter(({ state, kind }) => isResting(state) || kind === 'aspect');
    const label = shortName(on);
    const isUnprovided = cause?.reasons.some(({ message }) => message.includes(`provides ${label}`));
    if (unknown.length > 0 && !isUnprovided) return unknown.map(({ id }) => id);
    const node = { id: `missing:${on}${filter ?? ''}`, label, caption: `${filter ?? ''} missing`.trim() };
    return [this.add({ ...node, shape: 'service', tone: 'waiting', absent: true, anchor: part.id })];
  }
}

export function graphOf(system: System): Graph {
  const { nodes, edges } = new GraphBuilder(system);
  return { nodes: [...nodes.values()], edges: [...edges.values()] };
}
