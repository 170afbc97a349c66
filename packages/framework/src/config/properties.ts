import { Properties, type PropertyNode } from 'properties-file/parser';
import { lineAmong, type ParsedFile } from './parsed-file.js';
import { fileError, readTextFile } from './text-file.js';

const COMMENT = /^[ \t\f]*[#!]/;
const BAD_ESCAPE = /^(?:[^\\]|\\[^u]|\\u[\da-fA-F]{4})*\\u(?![\da-fA-F]{4})/;

/** What Java takes for part of a value, and people seldom mean so. Each is tried on the value as it is written. */
const SURPRISES: readonly (readonly [RegExp, string])[] = [
  [/(?<!\\)[ \t]$/, 'ends with white space, which is part of it. Remove that, or write "\\ " to keep it'],
  [/^[^\S\t\f ]|[^\S\t\f ]$/, 'starts or ends with a no-break space or the like, which is part of it. Remove that'],
  [/[ \t]#[ \t]/, 'has " # ", which starts no comment here. Put the comment on its own line, or write \\# to keep it'],
  [/^[A-Z]?"[^"]*"$|^'[^']*'$/, 'is in quotes, which are part of it. Remove them, or write \\" to keep them'],
];

function nodesOf(path: string, text: string): PropertyNode[] {
  try {
    return new Properties(text).getProperties();
  } catch {
    // The library's message has a piece of the value, and no line.
    const index = text.split(/\r\n|\r|\n/).findIndex((line) => !COMMENT.test(line) && BAD_ESCAPE.test(line));
    throw fileError(
      `${path}:${Math.max(index, 0) + 1}: \\u is not followed by four hexadecimal digits.`,
      'Write a backslash twice, or use forward slashes in a path.',
    );
  }
}

/** For Java, a comment may follow lines that hold only a backslash. The library takes it for a key. */
const isComment = ({ rawLines }: PropertyNode): boolean =>
  COMMENT.test(rawLines.find((line) => !/^[ \t\f]*\\$/.test(line)) ?? '');

/** Java's syntax. Of two equal keys, the later counts. */
export function parseProperties(path: string, text: string): ParsedFile<Record<string, string>> {
  const nodes = nodesOf(path, text).filter((node) => !isComment(node));
  const lines = new Map<string, number>();
  const warnings: string[] = [];
  for (const { key, escapedValue, startingLineNumber: line } of nodes) {
    const surprise = SURPRISES.find(([pattern]) => pattern.test(escapedValue))?.[1];
    if (surprise) warnings.push(`${path}:${line}: This value ${surprise}.`);
    if (lines.has(key))
      warnings.push(`${path}:${line}: This key is also on line ${lines.get(key)}. The later one counts.`);
    lines.set(key, line);
  }
  return {
    values: Object.fromEntries(nodes.map(({ key, value }) => [key, value])),
    warnings,
    lineOf: (keyPath) =>
      lineAmong(
        Array.from(lines, ([key, line]) => [[key], () => line]),
        keyPath,
      ),
  };
}

/** The keys and values of a file in UTF-8, UTF-16 or Latin-1, before substitution. */
export async function readPropertiesFile(path: string): Promise<Record<string, string>> {
  return parseProperties(path, await readTextFile(path, { latin1: true })).values;
}
