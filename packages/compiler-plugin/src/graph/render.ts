import { toDot } from './dot.js';
import type { Graph } from './format.js';
import { toMermaid } from './mermaid.js';

export type GraphFormat = 'mermaid' | 'dot' | 'json' | 'svg';

async function toSvg(graph: Graph): Promise<string> {
  // Graphviz, as WebAssembly. Nothing else needs it, so nothing else loads it.
  const { instance } = await import('@viz-js/viz');
  const svg = (await instance()).renderString(toDot(graph), { format: 'svg' });
  // What goes is the address of a DTD, the version of Graphviz, and tooltips that would show our node ids.
  return svg
    .slice(svg.indexOf('<svg'))
    .replace(/^(<!--.*-->|<title>.*<\/title>)\n/gm, '')
    .replaceAll('font-family="Helvetica,sans-Serif"', 'font-family="Helvetica,Arial,sans-serif"');
}

export async function renderGraph(graph: Graph, format: GraphFormat): Promise<string> {
  if (format === 'svg') return toSvg(graph);
  if (format === 'json') return `${JSON.stringify(graph, undefined, 2)}\n`;
  return format === 'dot' ? toDot(graph) : toMermaid(graph);
}
