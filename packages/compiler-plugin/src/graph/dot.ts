import type { Graph, GraphEdge, GraphNode } from './format.js';
import { COLORS, captionOf, detailLines, lookOf, oneLine } from './style.js';

// Graphviz knows the widths of this font's letters, which Arial shares.
const FONT = 'fontname=Helvetica';
const MUTED = '#475569';

/** For an HTML-like label, in which Graphviz still reads `\N` and its like. */
const escaped = (text: string): string =>
  text.replace(/[&<>"'[\]]/g, (character) => `&#${character.codePointAt(0)};`).replaceAll('\\', '\\\\');

const BOX = 'shape=box, style="filled,rounded"';
const SHAPES: Partial<Record<GraphNode['kind'], string>> = {
  service: 'shape=ellipse, style=filled, margin="0.06,0.03", height=0.4',
  factory: 'shape=box3d, style=filled, margin="0.2,0.12"',
  configuration: 'shape=note, style=filled, height=0.34, margin="0.14,0.04"',
  source: 'shape=cds, style=filled',
};

function drawNode(node: GraphNode): string {
  const { fill, line } = COLORS[lookOf(node)];
  const name = escaped(oneLine(node.name)) || ' ';
  const isPlain = ['service', 'configuration', 'source'].includes(node.kind);
  const rows = [
    isPlain ? name : `<b>${name}</b>`,
    ...detailLines(node).map((detail) => `<font point-size="10" color="${MUTED}">${escaped(detail)}</font>`),
  ];
  const label = `<table border="0" cellspacing="0" cellpadding="1">${rows.map((row) => `<tr><td>${row}</td></tr>`).join('')}</table>`;
  return `${node.id} [${SHAPES[node.kind] ?? BOX}, fillcolor="${fill}", color="${line}", label=<${label}>];`;
}

const STROKES: Readonly<Record<GraphEdge['kind'], string>> = {
  requires: 'style=solid',
  optional: 'style=dashed',
  adapts: `color="${COLORS.adapter.line}"`,
  wraps: `color="${COLORS.aspect.line}", penwidth=1.8`,
  provider: 'arrowhead=empty',
  configuration: 'style=dotted, arrowhead=none',
};

function drawEdge(edge: GraphEdge): string {
  const caption = captionOf(edge);
  const attributes = [
    STROKES[edge.kind],
    ...(edge.missing ? [`color="${COLORS.missing.line}", fontcolor="${COLORS.missing.line}"`] : []),
    ...(caption ? [`label=<&#160;${escaped(caption)}&#160;>`] : []),
  ];
  return `${edge.from} -> ${edge.to} [${attributes.join(', ')}];`;
}

export function toDot({ nodes, edges }: Graph): string {
  const lines = [
    `graph [rankdir=TB, bgcolor="#ffffff", pad=0.3, nodesep=0.45, ranksep=0.34, ${FONT}];`,
    `node [${FONT}, fontsize=12, fontcolor="#0f172a", penwidth=1.3, margin="0.18,0.08", height=0.45];`,
    `edge [${FONT}, fontsize=10, fontcolor="${MUTED}", color="#64748b", penwidth=1.2, arrowsize=0.7];`,
    ...nodes.map(drawNode),
    ...edges.map(drawEdge),
  ];
  return `digraph wiring {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}
