import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { portablePath } from '../project/paths.js';
import { filterText, Matches } from '../wiring/matches.js';
import { addedParts, type Need, needsOf, type Part, type Service, type Wiring } from '../wiring/model.js';
import { openWiring } from '../wiring/open.js';
import type { Graph, GraphEdge, GraphNode } from './format.js';

/** The wiring, or the compile errors that keep it from being read. */
export interface GraphResult {
  /** If there is any, there is no `graph`. Mistakes in the wiring are not among them: the graph shows those. */
  readonly diagnostics: readonly Diagnostic[];
  readonly graph?: Graph;
}

function detailsOf({ kind, guard, ranking, target, intercepts, properties, library }: Part): string[] {
  const filter = (target ?? intercepts)?.filter;
  const role = [
    guard ? 'guard' : intercepts ? 'interceptor' : kind,
    ...(ranking === undefined ? [] : [`ranking ${ranking}`]),
  ].join(', ');
  return [
    ...(kind === 'component' || kind === 'registration' ? [] : [role]),
    ...(kind === 'aspect' && filter !== undefined ? [filterText(filter)] : []),
    ...Object.entries(properties).map(([key, value]) => `${key}=${value}`),
    ...(library ? [library] : []),
  ];
}

function labelOf({ filter, single, same }: Need, isTarget: boolean): string | undefined {
  const words = [...(single || isTarget ? [] : ['all']), ...(filter === undefined ? [] : [filterText(filter)])];
  if (same !== undefined) words.push(`same ${[same].flat().map(filterText).join(', ')}`);
  return words.join(' ') || undefined;
}

class Drawing {
  readonly #nodes = new Map<unknown, GraphNode>();
  readonly #edges = new Map<string, GraphEdge>();
  readonly #services = new Map<string, Service>();
  readonly #matches: Matches;

  constructor(
    private readonly wiring: Wiring,
    private readonly root: string,
  ) {
    this.#matches = new Matches(wiring);
  }

  draw(): Graph {
    const parts = addedParts(this.wiring);
    for (const part of parts) {
      this.#part(part);
      for (const need of needsOf(part)) this.#need(part, need);
      this.#inputs(part);
    }
    for (const part of parts) {
      // A class that only provides itself, and to nobody, needs no second box.
      for (const service of part.provides) if (service.name !== part.name) this.#service(service);
    }
    for (const service of this.#services.values()) this.#chains(service);
    return { nodes: [...this.#nodes.values()], edges: [...this.#edges.values()] };
  }

  #need(part: Part, need: Need): void {
    const isTarget = need === part.target;
    const { service, required } = need;
    const isMet = this.#matches.candidatesFor(part, need).length > 0;
    const missing = (required && !isMet && !service.providedAtRuntime) || undefined;
    const to = this.#service(service);
    const node = this.#nodes.get(service.key) as GraphNode;
    if (missing && this.#matches.providersOf(service).length === 0) {
      this.#nodes.set(service.key, { ...node, missing, details: ['missing'] });
    }
    // Such an aspect is drawn in its chains.
    if (isTarget && part.kind === 'aspect' && isMet) return;
    const targetKind = part.kind === 'aspect' ? 'wraps' : 'adapts';
    const kind = isTarget ? targetKind : required ? 'requires' : 'optional';
    this.#edge({ from: this.#part(part), to, kind, label: labelOf(need, isTarget), missing });
  }

  #inputs(part: Part): void {
    const from = this.#part(part);
    for (const { pid, factory } of part.configurations) {
      const name = pid === undefined ? '(set at run time)' : factory ? `${pid}~*` : pid;
      const to = this.#node(`configuration ${name}`, { kind: 'configuration', name, details: [] });
      this.#edge({ from, to, kind: 'configuration' });
    }
    for (const name of part.sources) {
      this.#edge({ from, to: this.#node(`source ${name}`, { kind: 'source', name, details: [] }), kind: 'requires' });
    }
  }

  #chains(service: Service): void {
    for (const provider of this.#matches.providersOf(service)) {
      let from = this.#service(service);
      for (const [index, part] of [...this.#matches.layersOn(provider, service), provider].entries()) {
        const to = this.#part(part);
        this.#edge({ from, to, kind: index === 0 ? 'provider' : 'wraps' });
        from = to;
      }
    }
  }

  #part(part: Part): string {
    const { kind, name, guard, location } = part;
    const place = `${portablePath(this.root, location.file)}:${location.line}`;
    return this.#node(part, { kind, name, details: detailsOf(part), guard: guard || undefined, location: place });
  }

  #service(service: Service): string {
    this.#services.set(service.key, service);
    const absence = service.providedAtRuntime ? 'at run time' : 'no provider';
    const details = this.#matches.providersOf(service).length > 0 ? [] : [absence];
    return this.#node(service.key, { kind: 'service', name: service.name, details, service: service.id });
  }

  #node(subject: unknown, facts: Omit<GraphNode, 'id'>): string {
    const node = this.#nodes.get(subject) ?? { id: `n${this.#nodes.size + 1}`, ...facts };
    this.#nodes.set(subject, node);
    return node.id;
  }

  #edge(edge: GraphEdge): void {
    this.#edges.set(JSON.stringify(edge), edge);
  }
}

/** The wiring of a folder, or of a file and what it imports. It runs none of that code. */
export function graph(path = '.'): GraphResult {
  const opened = openWiring(path);
  if (!opened.wiring || opened.diagnostics.length > 0) return { diagnostics: opened.diagnostics };
  return { diagnostics: [], graph: new Drawing(opened.wiring, opened.project.analyser.scope.packages.own.root).draw() };
}
