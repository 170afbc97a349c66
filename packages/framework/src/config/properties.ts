import { Properties, type PropertyNode } from 'properties-file/parser';
import { lineFinder, type ParsedFile } from './parsed-file.js';
import { fileError } from './text-file.js';

const COMMENT = /^[ \t\f]*[#!]/;
const BAD_ESCAPE = /^(?:[^\\]|\\[^u]|\\u[\da-fA-F]{4})*\\u(?![\da-fA-F]{4})/;

/** What Java takes for part of a value, and people seldom mean so. Each is tried on the value as it is written. */
const SURPRISES: readonly (readonly [RegExp, string])[] = [
  [/(?<!\\)[ \t]$/, 'ends with white space, which is part of it. Remove that, or write "\\ " to keep it'],
  [/^[^\S\t\f ]|[^\S\t\f ]$/, 'starts or ends with a no-break space or the like, which is part of it. Remove that'],
  [/[ \t]#[ \t]/, 'has " # ", which starts no comment here. Put the comment on its own line, or write \\# to keep it'],
  [/^[A-Z]?"[^"]*"$|^'[^']*'$/, 'is in quotes, which are part of it. Remove them, or write \\" to keep them'],
  [/^[A-Za-z]:\\[^\\]/, 'is a Windows path, whose backslashes are lost. Use forward slashes'],
];

/** Lines of other syntaxes, which Java takes for keys. Each is tried on the line as it is written. */
const FOREIGN_LINES: readonly (readonly [RegExp, string])[] = [
  [/^\s*\[[^\]]*\]\s*$/, 'is a key, and starts no section. Write its name before each key, as in "section.key"'],
  [/^\s*(;|\/\/)/, 'is a key, and no comment. Start a comment with #'],
  [/^\s*export\s+\w+=/, 'sets the key "export". Remove that word'],
  [/^={7}\s*$/, 'is a key without a name, and may be left from a conflict of a merge. Remove it'],
  [
    /^\s*[^\s=:]*[^\s=:\\]\s*$/,
    'has no "=", so it is a key with an empty value. Add one, or join it to the line before',
  ],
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

/** Java's syntax. Of two equal keys, the later counts. What `tidy` takes out of a value gives no warning. */
export function parseProperties(
  path: string,
  text: string,
  tidy: (written: string, key: string) => string = (written) => written,
): ParsedFile<Record<string, string>> {
  const nodes = nodesOf(path, text).filter((node) => !isComment(node));
  const lines = new Map<string, number>();
  const warnings: string[] = [];
  for (const { key, escapedValue, rawLines, startingLineNumber: line } of nodes) {
    const written = tidy(escapedValue, key);
    const foreign = FOREIGN_LINES.find(([pattern]) => pattern.test(rawLines[0] ?? ''))?.[1];
    const surprise = SURPRISES.find(([pattern]) => pattern.test(written))?.[1];
    if (foreign) warnings.push(`${path}:${line}: This line ${foreign}.`);
    else if (surprise) warnings.push(`${path}:${line}: This value ${surprise}.`);
    const swallowed = rawLines.findIndex((raw, i) => i > 0 && /^[\w.-]+\s*=/.test(raw));
    if (swallowed > 0)
      warnings.push(
        `${path}:${line + swallowed}: This line sets no key, because the one before ends with a backslash. Remove that, or indent this line to continue the value.`,
      );
    if (lines.has(key))
      warnings.push(`${path}:${line}: This key is also on line ${lines.get(key)}. The later one counts.`);
    lines.set(key, line);
  }
  return {
    values: Object.fromEntries(nodes.map(({ key, value }) => [key, value])),
    warnings,
    lineOf: lineFinder(() => Array.from(lines, ([key, line]) => [[key], () => line])),
  };
}
