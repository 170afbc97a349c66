import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import type { GraphFormat } from 'mortise/compiler';
import { type Command, usageError } from '../command.js';
import { failureReport } from '../summaries.js';
import { EXIT, UserError } from '../user-error.js';

const EXTENSIONS: ReadonlyMap<GraphFormat, readonly string[]> = new Map([
  ['mermaid', ['.mmd', '.mermaid']],
  ['dot', ['.dot', '.gv']],
  ['json', ['.json']],
  ['svg', ['.svg']],
]);

function formatOf(named: string | undefined, out: string | undefined): GraphFormat {
  if (named === undefined && out === undefined) return 'mermaid';
  for (const [format, extensions] of EXTENSIONS) {
    if (named === undefined ? extensions.includes(extname(out ?? '').toLowerCase()) : named === format) return format;
  }
  const what = named === undefined ? `The name ${out} does not tell the format` : `There is no format "${named}"`;
  throw usageError(`${what}. Give --format one of ${[...EXTENSIONS.keys()].join(', ')}.`, graphCommand);
}

async function save(path: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(`${path} cannot be written (${code}).`, 'Name a file in a folder that you can write to.');
  }
}

export const graphCommand: Command = {
  name: 'graph',
  operands: '[dir or file]',
  summary: 'Draw the wiring, without running anything',
  description:
    'Draws the components of the project (default: the current folder) with their services, aspect chains, adapters,\n' +
    'factories and configurations. What is missing is drawn in red.',
  options: [
    {
      name: 'format',
      short: 'f',
      value: 'FORMAT',
      help: 'mermaid, dot, json or svg (default: by the name of --out, or mermaid)',
    },
    { name: 'out', short: 'o', value: 'FILE', help: 'Write to this file, and not to standard output' },
  ],

  async execute({ path, values }, terminal) {
    const out = values.get('out');
    const format = formatOf(values.get('format'), out);
    const compiler = await import('mortise/compiler');
    const { diagnostics, graph } = compiler.graph(path);
    if (!graph) {
      terminal.report(failureReport(diagnostics, terminal));
      return EXIT.failure;
    }
    const text = await compiler.renderGraph(graph, format);
    if (out) await save(out, text);
    terminal.print(out ? `Wrote ${out}` : text.trimEnd());
    return EXIT.success;
  },
};
