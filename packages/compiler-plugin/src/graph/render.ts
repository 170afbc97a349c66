import { MortiseError } from 'mortise/runtime';
import { toDot } from './dot.js';
import type { Graph } from './format.js';
import { toMermaid } from './mermaid.js';

/** What `renderGraph` can write. */
export type GraphFormat = 'mermaid' | 'dot' | 'json' | 'svg';

const TITLE = 'How the components are wired';

async function toSvg(graph: Graph): Promise<string> {
  // Graphviz, as WebAssembly. Nothing else needs it, so nothing else loads it.
  const { instance } = await import('@viz-js/viz');
  const svg = (await instance()).renderString(toDot(graph), { format: 'svg' });
  // What goes is the address of a DTD, the version of Graphviz, and tooltips that would show our node ids.
  return svg
    .slice(svg.indexOf('<svg'))
    .replace(/^(<!--.*-->|<title>.*<\/title>)\n/gm, '')
    .replace('>\n', ` role="img">\n<title>${TITLE}</title>\n`)
    .replaceAll('font-family="Helvetica,sans-Serif"', 'font-family="Helvetica,Arial,sans-serif"');
}

const RENDERERS: Readonly<Record<GraphFormat, (graph: Graph) => string | Promise<string>>> = {
  mermaid: toMermaid,
  dot: toDot,
  json: (graph) => `${JSON.stringify(graph, undefined, 2)}\n`,
  svg: toSvg,
};

/** The graph as the text of a file in that format. */
export async function renderGraph(graph: Graph, format: GraphFormat): Promise<string> {
  if (Object.hasOwn(RENDERERS, format)) return RENDERERS[format](graph);
  throw new MortiseError('invalid-argument', {
    what: `There is no graph format "${format}".`,
    fix: `Give one of ${Object.keys(RENDERERS).join(', ')}.`,
  });
}
