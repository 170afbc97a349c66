// Places nodes with dagre. Parts that are not connected are placed apart, and packed in rows.
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import { type Box, edgeId, type Layout, type LayoutRequest } from './geometry.js';

type Point = readonly [x: number, y: number];
type Direction = 'TB' | 'LR';

interface Island {
  readonly width: number;
  readonly height: number;
  readonly direction: Direction;
  readonly boxes: readonly (readonly [string, Box])[];
  readonly lines: readonly (readonly [string, readonly Point[]])[];
}

const GAP = 28;
const NECK = 7;
const ASPECT_RATIO = 1.4;

function split({ nodes, edges }: LayoutRequest): LayoutRequest[] {
  const seen = new Set<string>();
  return nodes.flatMap(({ id: first }) => {
    if (seen.has(first)) return [];
    const ids = new Set([first]);
    for (const id of ids) {
      seen.add(id);
      for (const { from, to } of edges) if (from === id || to === id) ids.add(from).add(to);
    }
    return [{ nodes: nodes.filter(({ id }) => ids.has(id)), edges: edges.filter(({ from }) => ids.has(from)) }];
  });
}

function place({ nodes, edges }: LayoutRequest, direction: Direction, ranksep: number): Island {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  const isDown = direction === 'TB';
  graph.setGraph({ rankdir: direction, nodesep: 14, edgesep: 14, ranksep });
  // Numbered, because the library keeps nodes in a plain object.
  const numbers = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const key = (id: string): string => numbers.get(id) as string;
  for (const { id, width, height } of nodes) graph.setNode(key(id), { width, height });
  for (const { from, to } of edges) graph.setEdge(key(from), key(to), {});
  layout(graph, { useDynamic: false });

  const boxOf = (id: string): Box => {
    const { x = 0, y = 0, width, height } = graph.node(key(id));
    return { x: x - width / 2, y: y - height / 2, width, height };
  };
  const port = ({ x, y, width, height }: Box, isFar: boolean): Point =>
    isDown ? [x + width / 2, y + (isFar ? height : 0)] : [x + (isFar ? width : 0), y + height / 2];
  const lines = edges.map((edge) => {
    const [from, to] = [boxOf(edge.from), boxOf(edge.to)];
    const isForward = isDown ? from.y < to.y : from.x < to.x;
    // Every other point is where the edge crosses a row of nodes. One that runs backwards keeps all, to stay apart.
    const points = graph.edge(key(edge.from), key(edge.to)).points ?? [];
    const through = points.slice(1, -1).filter((_, index) => !isForward || index % 2 === 1);
    const line = [port(from, isForward), ...through.map(({ x, y }): Point => [x, y]), port(to, !isForward)];
    return [edgeId(edge), line] as const;
  });
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, direction, lines, boxes: nodes.map(({ id }) => [id, boxOf(id)]) };
}

const extent = ({ width, height }: Pick<Layout, 'width' | 'height'>): number => Math.max(width / ASPECT_RATIO, height);

/** Downwards, unless that is far wider than sideways is tall. */
function placeBest(request: LayoutRequest): Island {
  const down = place(request, 'TB', 40);
  if (down.width < 1100 || down.width < 2 * down.height) return down;
  const across = place(request, 'LR', 70);
  // A wide graph has height to spare, and long lines are easier to follow when they are not flat.
  return extent(across) * 1.3 < extent(down) ? across : place(request, 'TB', 80);
}

/** It ends in a short straight piece, for the arrowhead to sit on. */
function pathOf(points: readonly Point[], direction: Direction): string {
  const [[beforeX, beforeY], [endX, endY]] = points.slice(-2) as [Point, Point];
  const neck: Point =
    direction === 'TB'
      ? [endX, endY - NECK * Math.sign(endY - beforeY)]
      : [endX - NECK * Math.sign(endX - beforeX), endY];
  const curves = points.with(-1, neck).map(([x, y], index) => {
    const [fromX, fromY] = points[index - 1] ?? [];
    if (fromX === undefined || fromY === undefined) return `M${x},${y}`;
    const [midX, midY] = [(fromX + x) / 2, (fromY + y) / 2];
    return direction === 'TB' ? `C${fromX},${midY} ${x},${midY} ${x},${y}` : `C${midX},${fromY} ${midX},${y} ${x},${y}`;
  });
  return `${curves.join('')}L${endX},${endY}`;
}

function pack(islands: readonly Island[], rowWidth: number): Layout {
  const boxes = new Map<string, Box>();
  const paths = new Map<string, string>();
  let [left, top, width, height] = [0, 0, 0, 0];
  for (const island of islands) {
    if (left > 0 && left + island.width > rowWidth) [left, top] = [0, height + GAP];
    for (const [id, box] of island.boxes) boxes.set(id, { ...box, x: box.x + left, y: box.y + top });
    for (const [id, line] of island.lines) {
      const moved = line.map(([x, y]): Point => [x + left, y + top]);
      paths.set(id, pathOf(moved, island.direction));
    }
    width = Math.max(width, left + island.width);
    height = Math.max(height, top + island.height);
    left += island.width + GAP;
  }
  return { width, height, boxes, paths };
}

export function layOut(request: LayoutRequest): Layout {
  const islands = split(request)
    .map(placeBest)
    .sort((a, b) => b.height - a.height);
  const area = islands.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const ideal = Math.max(Math.sqrt(area * ASPECT_RATIO), ...islands.map(({ width }) => width));
  const tries = [1, 1.15, 1.3, 1.5].map((slack) => pack(islands, ideal * slack));
  return tries.reduce((best, next) => (extent(next) < extent(best) ? next : best));
}
