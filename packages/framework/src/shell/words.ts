// Splits a line into commands and words. Nothing is expanded, so a filter or a regular expression needs no quotes.
import { UsageError } from './errors.js';

const QUOTED = /"((?:[^"\\]|\\.)*)"|'([^']*)'/sy;
const JSON_TEXT = /"(?:[^"\\]|\\.)*"/sy;
const CLOSERS: Readonly<Record<string, string>> = { '{': '}', '[': ']', '(': ')' };

function matchAt(pattern: RegExp, line: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(line);
}

/** Where the JSON or the filter that starts here ends. */
function endOfBrackets(line: string, start: number): number {
  const opener = line.charAt(start);
  const closer = CLOSERS[opener];
  let depth = 0;
  for (let at = start; at < line.length; at++) {
    const character = line[at];
    if (character === '\\') at++;
    else if (character === '"' && opener !== '(') at += (matchAt(JSON_TEXT, line, at)?.[0].length ?? line.length) - 1;
    else if (character === opener) depth++;
    else if (character === closer && --depth === 0) return at + 1;
  }
  throw new UsageError(`The ${opener} at column ${start + 1} is not closed. If it is only text, put it in quotes.`);
}

/** The word that starts here, and where it ends. */
function readWord(line: string, start: number): [word: string, end: number] {
  let word = '';
  let at = start;
  while (at < line.length && !/[\s;]/.test(line.charAt(at))) {
    const character = line.charAt(at);
    if (character === '"' || character === "'") {
      const quoted = matchAt(QUOTED, line, at);
      if (!quoted) throw new UsageError(`The quote at column ${at + 1} is not closed.`);
      word += quoted[2] ?? quoted[1]?.replace(/\\(["\\])/g, '$1');
      at += quoted[0].length;
    } else if (character in CLOSERS && (at === start || word.endsWith(':='))) {
      const end = endOfBrackets(line, at);
      word += line.slice(at, end);
      at = end;
    } else {
      if (character === '\\' && /[ ;"']/.test(line.charAt(at + 1))) at++;
      word += line.charAt(at++);
    }
  }
  return [word, at];
}

/** Commands end at `;`, `&&` or a line's end. A `#` that starts a command starts a comment. */
export function splitCommands(line: string): string[][] {
  const commands: string[][] = [];
  let words: string[] = [];
  const endCommand = (): void => {
    if (words.length > 0) commands.push(words);
    words = [];
  };
  for (let at = 0; at < line.length; ) {
    const character = line.charAt(at);
    if (/[\s;]/.test(character)) {
      if (character === ';' || character === '\n') endCommand();
      at++;
    } else if (character === '#' && words.length === 0) at += matchAt(/[^\n]*/y, line, at)?.[0].length ?? 1;
    else {
      const [word, end] = readWord(line, at);
      const written = line.slice(at, end);
      if (['|', '||', '>', '>>'].includes(written))
        throw new UsageError(
          `There is no ${written} here. Use that of your own shell: mortise shell --run 'lb' | grep x`,
        );
      if (written === '&&') endCommand();
      else words.push(word);
      at = end;
    }
  }
  endCommand();
  return commands;
}

/** The word as it must be typed. */
export const quote = (word: string): string => word.replace(/[ ;"']/g, '\\$&');
