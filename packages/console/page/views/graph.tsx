import { type ReactNode, useDeferredValue, useEffect, useMemo } from 'react';
import { amend, go, hrefOf, type Query } from '../data/address.js';
import { partId, pathTo, type System } from '../data/system.js';
import { bestFirst, counted, matcher } from '../data/text.js';
import { Details } from '../details/details.js';
import { Gone, Matches, Overview } from '../details/overview.js';
import { Canvas } from '../graph/canvas.js';
import { type Graph, type GraphNode, graphOf, searchText } from '../graph/graph.js';
import { MOST_NODES, neighbourhood, parseGroups, sceneOf, select, titleOf } from '../graph/scene.js';
import { Search } from '../parts/basics.js';
import type { ViewProps } from './view.js';

const MOST_IN_TRAIL = 25;

/** The nodes on the way from a component that is not running to its root causes. */
function trailOf(system: System, graph: Graph, node: GraphNode | undefined): Set<string> | undefined {
  if (!node?.part || node.part.state === 'active') return undefined;
  const waits = system.waitsOf(node.part.name);
  const roots = [...waits.keys()].filter((name) => system.causes.get(name)?.reasons.length);
  // Of very many ways, the shortest one to each root cause is shown, or else the start of that.
  const shortest = (): string[] => [...new Set(roots.slice(0, MOST_IN_TRAIL).flatMap((root) => pathTo(root, waits)))];
  const names = waits.size <= MOST_IN_TRAIL ? [...waits.keys()] : shortest().slice(0, MOST_IN_TRAIL);
  const trail = new Set([node.id, ...names.map(partId)]);
  // Between them lie the services that they would provide, and at the end what is missing altogether.
  const providers = new Map(graph.edges.filter(({ style }) => style === 'provided').map(({ from, to }) => [from, to]));
  const links = new Set(graph.nodes.filter(({ part }) => !part).map(({ id }) => id));
  for (const { from, to, style } of graph.edges)
    if (style === 'unmet' && links.has(to) && trail.has(from) && trail.has(providers.get(to) ?? from)) trail.add(to);
  return trail;
}

const isProblem = ({ tone, absent }: GraphNode): boolean => tone !== 'good' && (tone !== 'plain' || !!absent);

function useScene(system: System, { show, focus, within, problems }: Query, search: string) {
  const graph = useMemo(() => graphOf(system), [system]);
  return useMemo(() => {
    const selected = graph.nodes.find(({ id }) => id === show);
    const trail = trailOf(system, graph, selected);
    const matches = matcher(search);
    const isFound = (node: GraphNode): boolean => (!problems || isProblem(node)) && matches(searchText(node));
    const found = search.trim() ? bestFirst(graph.nodes.filter(isFound), search, ({ label }) => label) : undefined;
    const foundIds = found && new Set(found.map(({ id }) => id));

    let centre = graph.nodes.find(({ id }) => id === focus);
    let groups = parseGroups(within);
    let part = centre ? neighbourhood(graph, centre.id, trail ?? []) : graph;
    if (problems) part = select(part, isProblem);
    // In a large graph the matches would be lost among the groups, so they are all that is drawn.
    if (foundIds && graph.nodes.length > MOST_NODES) part = select(graph, ({ id }) => foundIds.has(id));
    let scene = sceneOf(part, groups);
    if (selected && !centre && !found && !scene.nodes.includes(selected)) {
      [centre, groups] = [selected, []];
      scene = sceneOf(neighbourhood(graph, selected.id, trail ?? []), groups);
    }
    const lit = scene.groups.size > 0 ? undefined : (foundIds ?? trail);
    return { graph, selected, found, centre, groups, scene, lit };
  }, [system, graph, show, focus, within, problems, search]);
}

export function GraphView({ system, query }: ViewProps): ReactNode {
  const typed = query.search ?? '';
  const search = useDeferredValue(typed);
  const { graph, selected, found, centre, groups, scene, lit } = useScene(system, query, search);
  const gone = selected ? undefined : (query.show ?? (centre ? undefined : query.focus));
  const change = (changes: Query): void => go('graph', { ...query, ...changes });

  function open(node: GraphNode): void {
    const group = scene.groups.get(node.id);
    if (group) change({ focus: centre?.id, within: JSON.stringify([...groups, group]) });
    else change({ show: node.id, search: undefined, ...(found && { focus: undefined, within: undefined }) });
  }

  function close(): void {
    document.querySelector<HTMLElement>('.node[aria-current=true]')?.focus();
    change({ show: undefined });
  }

  useEffect(() => {
    const onKeyDown = ({ key, target }: KeyboardEvent): void => {
      // In a form, it would throw away what has been typed.
      if (key === 'Escape' && selected && !(target as Element).closest('form, input')) close();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  });

  const crumbs = [
    { title: 'Everything', to: { problems: query.problems, search: typed } },
    ...(centre ? [{ title: `Around ${centre.label}`, to: { ...query, within: undefined } }] : []),
    ...groups.map((group, index) => ({
      title: titleOf(group),
      to: { ...query, show: undefined, within: JSON.stringify(groups.slice(0, index + 1)) },
    })),
  ];
  return (
    <div className="graph-view">
      <h1 className="unseen">Graph</h1>
      <div className="toolbar">
        <Search
          label="Search the graph"
          value={typed}
          onChange={(text) => amend({ search: text, within: undefined })}
        />
        <label className="check">
          <input
            type="checkbox"
            checked={!!query.problems}
            onChange={({ target }) => go('graph', { search: typed, problems: target.checked ? 'only' : undefined })}
          />
          Only what is not running
        </label>
        {crumbs.length > 1 && (
          <nav aria-label="Part of the graph">
            <ol className="crumbs">
              {crumbs.map(({ title, to }, index) => (
                <li key={hrefOf(title, to)}>
                  {index < crumbs.length - 1 ? <a href={hrefOf('graph', to)}>{title}</a> : title}
                </li>
              ))}
            </ol>
          </nav>
        )}
        {scene.edgesLeftOut > 0 && <span className="muted">{counted(scene.edgesLeftOut, 'line')} not drawn</span>}
      </div>
      <Canvas
        graph={scene}
        subject={JSON.stringify([centre?.id, groups, query.problems, graph.nodes.length > MOST_NODES && search])}
        selected={selected?.id}
        lit={lit}
        onOpen={open}
      />
      <section className="panel" aria-label="Details">
        {found && <Matches nodes={found} onOpen={open} />}
        {!found && selected && (
          <Details
            key={selected.id}
            system={system}
            graph={graph}
            node={selected}
            onFocus={() => go('graph', { show: selected.id, focus: selected.id })}
            onClose={close}
          />
        )}
        {!found && !selected && (gone ? <Gone id={gone} /> : <Overview system={system} />)}
      </section>
    </div>
  );
}
