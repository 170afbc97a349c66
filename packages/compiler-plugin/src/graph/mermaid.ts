import type { Graph, GraphEdge, GraphNode } from './format.js';
import { COLORS, captionOf, detailLines, lookOf, oneLine } from './style.js';

/** Mermaid reads HTML, Markdown, icons and its own directives inside labels. */
const escaped = (text: string): string =>
  text.replace(/[^\p{L}\p{N} .,=()/-]/gu, (character) => `#${character.codePointAt(0)};`);

const BRACKETS: Partial<Record<GraphNode['kind'], readonly [string, string]>> = {
  service: ['([', '])'],
  factory: ['[[', ']]'],
  configuration: ['[/', '/]'],
  source: ['>', ']'],
};

function drawNode(node: GraphNode): string {
  const [open, close] = BRACKETS[node.kind] ?? ['(', ')'];
  const label = [oneLine(node.name) || ' ', ...detailLines(node)].map(escaped).join('<br>');
  return `${node.id}${open}"${label}"${close}:::${lookOf(node)}`;
}

const ARROWS: Partial<Record<GraphEdge['kind'], string>> = { optional: '-.->', configuration: '-.-', wraps: '==>' };

function drawEdge(edge: GraphEdge): string {
  const caption = captionOf(edge);
  return `${edge.from} ${ARROWS[edge.kind] ?? '-->'}${caption && `|"${escaped(caption)}"|`} ${edge.to}`;
}

export function toMermaid({ nodes, edges }: Graph): string {
  const lines = [
    ...nodes.map(drawNode),
    ...edges.map(drawEdge),
    ...edges.flatMap(({ missing }, index) => (missing ? `linkStyle ${index} stroke:${COLORS.missing.line}` : [])),
    ...[...new Set(nodes.map(lookOf))].map(
      (look) => `classDef ${look} fill:${COLORS[look].fill},stroke:${COLORS[look].line},color:#0f172a`,
    ),
  ];
  return `flowchart TB\n${lines.map((line) => `  ${line}\n`).join('')}`;
}
