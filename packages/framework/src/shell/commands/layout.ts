import type { Bundle } from 'mortise/runtime';
import { printable } from '#runtime';

/** Keeps a header or a property from breaking its line, or steering the terminal. */
export const plain = (value: unknown): string =>
  printable(Array.isArray(value) ? `[${value.join(', ')}]` : String(value));

export const titleOf = ({ name, version, id }: Bundle): string => `${name}@${version} [${id}]`;

export const underlined = (heading: string): string => `${heading}\n${'-'.repeat(heading.length)}`;

/** Numbers go to the right, and text to the left. */
export function table(rows: readonly (readonly (string | number)[])[], separator = '  '): string {
  const widths: number[] = [];
  for (const row of rows)
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, plain(cell).length);
  const isNumeric = (column: number): boolean => typeof rows.at(-1)?.[column] === 'number';
  const pad = (cell: string | number, i: number): string =>
    plain(cell)[isNumeric(i) ? 'padStart' : 'padEnd'](widths[i] ?? 0);
  return rows.map((row) => row.map(pad).join(separator).trimEnd()).join('\n');
}
