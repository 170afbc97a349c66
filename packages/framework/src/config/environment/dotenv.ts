// Reads a .env file. dotenv says what it means; this finds the lines, and what dotenv would pass over in silence.
import { parse } from 'dotenv';
import { fileError, readTextFile } from '../text-file.js';

export interface Assignment {
  readonly value: string;
  readonly line: number;
}

export interface Dotenv {
  readonly assignments: ReadonlyMap<string, Assignment>;
  /** Each begins with its place, and none shows a value. */
  readonly warnings: readonly string[];
}

const MOST_WARNINGS = 20;
const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)(?:\s*=|:\s)\s*(.*)$/s;

/** The index of the line on which the quote that begins `written` is closed, or -1. */
function closingLine(written: string, lines: readonly string[], first: number): number {
  const quote = written.charAt(0);
  for (let at = first; at < lines.length; at++) {
    const text = at === first ? written.slice(1) : (lines[at] as string);
    const close = text.search(new RegExp(`(?<!\\\\)${quote}`));
    if (close >= 0) return /^\s*(#|$)/.test(text.slice(close + 1)) ? at : -1;
    // As in a Windows path that ends with a backslash.
    if (at === first && text.trimEnd().endsWith(quote)) return at;
  }
  return -1;
}

function doubtsAbout(written: string, value: string): string[] {
  const doubts: [boolean, string][] = [
    [/^[^'"`#][^#]*(?<!\s)#|^#\S/.test(written), 'is cut off at a "#", which begins a comment. Put it in quotes'],
    [
      !written.startsWith("'") && /\$\{\w+|^\$\w+$/.test(value),
      'names a variable, which is not filled in. If that text is meant, put it in single quotes',
    ],
    [
      /^"[a-z]:\\/i.test(written) && /[\r\n]/.test(value),
      'looks like a path, but its \\n or \\r is a line break. Put it in single quotes',
    ],
    [/^[“”‘’]/.test(written), 'is in typographic quotes, which are part of it. Use straight ones'],
  ];
  return doubts.flatMap(([applies, doubt]) => (applies ? doubt : []));
}

export async function readDotenv(path: string): Promise<Dotenv> {
  const lines = (await readTextFile(path, { latin1: true })).split(/\r\n|\r|\n/);
  const assignments = new Map<string, Assignment>();
  const warnings: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    if (/^\s*(#|$)/.test(lines[at] as string)) continue;
    const [, name, written = ''] = ASSIGNMENT.exec(lines[at] as string) ?? [];
    const line = at + 1;
    if (name === undefined) {
      warnings.push(`${path}:${line}: This line is not NAME=value, and is passed over. A comment begins with "#".`);
      continue;
    }
    if (/^['"`]/.test(written)) at = closingLine(written, lines, at);
    if (at < 0) {
      throw fileError(
        `${path}:${line}: The value of ${name} begins with a quote, and does not end with one.`,
        'Close the quote, or put the whole value in quotes of another kind.',
      );
    }
    const { value = '' } = parse([`value=${written}`, ...lines.slice(line, at + 1)].join('\n'));
    for (const doubt of doubtsAbout(written, value)) warnings.push(`${path}:${line}: The value of ${name} ${doubt}.`);
    const earlier = assignments.get(name);
    if (earlier) warnings.push(`${path}:${line}: ${name} is also set on line ${earlier.line}. The later one counts.`);
    assignments.set(name, { value, line });
  }
  return { assignments, warnings: warnings.slice(0, MOST_WARNINGS) };
}
