// Chooses what of a graph is drawn: a neighbourhood, the inside of a group, or groups in place of too many nodes.
import type { Tone } from '../data/system.js';
import { byName, counted, groupBy } from '../data/text.js';
import type { Graph, GraphEdge, GraphNode } from './graph.js';

export const MOST_NODES = 120;
const MOST_EDGES = 300;
const MOST_GROUPS = 40;
const MOST_GROUP_EDGES = 80;
const GROUP_SIZE = 25;
const NEIGHBOURHOOD_STEPS = 2;

export type Group =
  | { readonly by: 'component' | 'family' | 'owner'; readonly key: string }
  | { readonly by: 'range'; readonly key: string; readonly last: string };

export interface Scene extends Graph {
  readonly groups: ReadonlyMap<string, Group>;
  readonly edgesLeftOut: number;
}

const sortName = ({ service, label }: GraphNode): string => service?.provider ?? label;

const KEYS: Readonly<Record<Exclude<Group['by'], 'range'>, (node: GraphNode) => string>> = {
  component: ({ part, label }) => part?.component ?? label,
  family: ({ part, label }) => /^\P{L}*\p{L}*/u.exec(part?.component ?? label)?.[0] ?? '',
  owner: ({ part }) => part?.owners[0] ?? 'others',
};

export const titleOf = (group: Group): string =>
  group.by === 'range' ? `${group.key} – ${group.last}` : group.by === 'family' ? `${group.key}…` : group.key;

function isIn(node: GraphNode, group: Group): boolean {
  if (group.by !== 'range') return KEYS[group.by](node) === group.key;
  return byName(group.key, sortName(node)) <= 0 && byName(sortName(node), group.last) <= 0;
}

/** Reads the groups in an address, which anybody may have edited. */
export function parseGroups(text = '[]'): Group[] {
  try {
    return (JSON.parse(text) as Group[]).filter(
      (group) => typeof group.key === 'string' && (group.by === 'range' || Object.hasOwn(KEYS, group.by)),
    );
  } catch {
    return [];
  }
}

function restrict({ nodes, edges }: Graph, ids: ReadonlySet<string>): Graph {
  return {
    nodes: nodes.filter(({ id }) => ids.has(id)),
    edges: edges.filter(({ from, to }) => ids.has(from) && ids.has(to)),
  };
}

/** The nodes that pass, and those that go with them. */
export function select(graph: Graph, passes: (node: GraphNode) => boolean): Graph {
  const ids = new Set(graph.nodes.filter(passes).map(({ id }) => id));
  for (const { id, anchor } of graph.nodes) if (anchor && ids.has(anchor)) ids.add(id);
  return restrict(graph, ids);
}

/** What a node needs and what needs it, two components deep, with the nodes in `also`. */
export function neighbourhood(graph: Graph, centre: string, also: Iterable<string>): Graph {
  const ids = new Set([centre, ...also]);
  const isStep = new Set(graph.nodes.filter(({ part }) => part && part.kind !== 'aspect').map(({ id }) => id));
  for (const [near, far] of [
    ['from', 'to'],
    ['to', 'from'],
  ] as const) {
    const edges = groupBy(graph.edges, (edge) => edge[near]);
    const depths = new Map([[centre, 0]]);
    for (const [id, depth] of depths) {
      ids.add(id);
      if (depth >= NEIGHBOURHOOD_STEPS) continue;
      for (const { [far]: next } of edges.get(id) ?? [])
        if (!depths.has(next)) depths.set(next, depth + Number(isStep.has(next)));
    }
  }
  return restrict(graph, ids);
}

function divide(nodes: readonly GraphNode[]): [Group, GraphNode[]][] {
  for (const by of ['component', 'family', 'owner'] as const) {
    const groups = groupBy(nodes, KEYS[by]);
    if (groups.size > 1 && groups.size <= MOST_GROUPS && groups.size < nodes.length)
      return Array.from(groups, ([key, members]) => {
        const [component = '', other] = new Set(members.map(KEYS.component));
        return [by === 'family' && other === undefined ? { by: 'component', key: component } : { by, key }, members];
      });
  }
  const sorted = nodes.toSorted((a, b) => byName(sortName(a), sortName(b)));
  const size = Math.max(Math.min(GROUP_SIZE, Math.ceil(nodes.length / 2)), Math.ceil(nodes.length / MOST_GROUPS));
  return Array.from({ length: Math.ceil(nodes.length / size) }, (_, index) => {
    const members = sorted.slice(index * size, (index + 1) * size);
    const [key, last] = [members[0], members.at(-1)].map((node) => sortName(node as GraphNode)) as [string, string];
    return [{ by: 'range', key, last }, members];
  });
}

function nodeFor(group: Group, members: readonly GraphNode[]): GraphNode {
  const tones: Partial<Record<Tone, number>> = {};
  for (const { tone } of members) tones[tone] = (tones[tone] ?? 0) + 1;
  const tone = (['bad', 'waiting', 'busy', 'good'] as const).find((each) => tones[each]) ?? 'plain';
  const down = (tones.bad ?? 0) + (tones.waiting ?? 0) + (tones.busy ?? 0);
  const size = counted(members.length, members.every(({ part }) => part) ? 'component' : 'item');
  const caption = down > 0 ? `${size} · ${down.toLocaleString('en')} not running` : size;
  return { id: `group:${JSON.stringify(group)}`, shape: 'group', label: titleOf(group), caption, tone, tones };
}

function grouped({ nodes, edges }: Graph): Graph & Pick<Scene, 'groups'> {
  const present = new Set(nodes.map(({ id }) => id));
  const leaders = nodes.filter(({ anchor }) => !anchor || !present.has(anchor));
  const groups = new Map<string, Group>();
  const places = new Map<string, string>();
  const shown = divide(leaders).map(([group, members]) => {
    const node = members.length === 1 ? (members[0] as GraphNode) : nodeFor(group, members);
    if (members.length > 1) groups.set(node.id, group);
    for (const { id } of members) places.set(id, node.id);
    return node;
  });
  for (const { id, anchor } of nodes) if (!places.has(id)) places.set(id, places.get(anchor as string) as string);
  const joined = new Map<string, GraphEdge>();
  for (const edge of edges) {
    const [from, to] = [places.get(edge.from), places.get(edge.to)] as [string, string];
    const key = `${from}\n${to}`;
    if (from !== to && (edge.style === 'unmet' || !joined.has(key))) joined.set(key, { from, to, style: edge.style });
  }
  // Lines between slices of the alphabet say nothing, and neither do lines from every group to every other.
  const isTelling = joined.size <= MOST_GROUP_EDGES && [...groups.values()].every(({ by }) => by !== 'range');
  return { nodes: shown, edges: isTelling ? [...joined.values()] : [], groups };
}

export function sceneOf(graph: Graph, within: readonly Group[]): Scene {
  const present = new Set(graph.nodes.map(({ id }) => id));
  const isMember = (node: GraphNode): boolean =>
    !present.has(node.anchor ?? '') && within.every((group) => isIn(node, group));
  const inside = within.length > 0 ? select(graph, isMember) : graph;
  const { nodes, edges, groups } =
    inside.nodes.length > MOST_NODES ? grouped(inside) : { ...inside, groups: new Map() };
  const kept =
    edges.length > MOST_EDGES
      ? edges.toSorted((a, b) => Number(b.style === 'unmet') - Number(a.style === 'unmet')).slice(0, MOST_EDGES)
      : edges;
  return { nodes, edges: kept, groups, edgesLeftOut: edges.length - kept.length };
}
