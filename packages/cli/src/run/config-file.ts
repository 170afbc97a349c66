// Reads the file of --config. Values may be secret, so no message shows one.
import { resolve } from 'node:path';
import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { DiagnosticLocation } from 'mortise/compiler';
import { UserError } from '../command.js';
import { positionIn, readTextFile } from './text-file.js';

export type ConfigFile = readonly {
  readonly pid: string;
  readonly values: object;
  /** `file:line:column` of the pid. */
  readonly place: string;
  /** The same for a code frame, in which all but the pid is blank. */
  readonly location: DiagnosticLocation;
}[];

const LIMIT_IN_MEBIBYTES = 8;
const WIDEST_FRAME = 120;
const SHAPE = 'Write an object of pid to values, such as { "server": { "port": 8080 } }.';
const SYNTAX = 'Correct the JSON. Comments and trailing commas are allowed.';

const SYNTAX_ERRORS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'This is not JSON: keys and text go in straight double quotes',
  InvalidNumberFormat: 'This is not a number',
  PropertyNameExpected: 'A key in double quotes is missing',
  ValueExpected: 'A value is missing',
  ColonExpected: 'A colon is missing',
  CommaExpected: 'A comma is missing before this',
  CloseBraceExpected: 'A closing } is missing',
  CloseBracketExpected: 'A closing ] is missing',
  EndOfFileExpected: 'There is more after the end of the object',
  UnexpectedEndOfComment: 'This comment is not closed',
  UnexpectedEndOfString: 'This text is not closed on its line',
  UnexpectedEndOfNumber: 'This number is not complete',
  InvalidUnicode: 'In this text, \\u is not followed by four hexadecimal digits',
  InvalidEscapeCharacter: 'In this text, a backslash must be written twice',
  InvalidCharacter: 'In this text, a tab or control character must be escaped',
};

type Refuse = (offset: number, what: string, fix: string) => never;

function parse(text: string, refuse: Refuse): Node {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    refuse(0, 'The values are nested too deeply', SHAPE);
  }
  const [first] = errors;
  if (first) refuse(first.offset, SYNTAX_ERRORS[printParseErrorCode(first.error)] ?? 'This is not JSON', SYNTAX);
  return root ?? refuse(0, 'The file is empty', SHAPE);
}

/** Refuses what JSON.parse would quietly get wrong. */
function checkFaithful(root: Node, text: string, refuse: Refuse): void {
  const nodes = new Set([root]);
  for (const { type, value, offset, length, children = [] } of nodes) {
    const isInexact =
      type === 'number' &&
      (/^-?\d+$/.test(text.slice(offset, offset + length)) ? !Number.isSafeInteger(value) : !Number.isFinite(value));
    if (isInexact)
      refuse(
        offset,
        'This number is too large to be held exactly',
        'Put it in double quotes, and declare it as a string.',
      );
    const keys = new Set<unknown>();
    for (const child of children) {
      nodes.add(child);
      const key = child.type === 'property' ? child.children?.[0]?.value : child;
      if (keys.has(key)) refuse(child.offset, `The key ${JSON.stringify(key)} appears twice`, 'Keep one of them.');
      keys.add(key);
    }
  }
}

export async function readConfigFile(path: string): Promise<ConfigFile> {
  const text = await readTextFile(path, LIMIT_IN_MEBIBYTES);
  const placeOf = (offset: number): string => `${path}:${positionIn(text, offset)}`;
  const refuse: Refuse = (offset, what, fix) => {
    throw new UserError(`${placeOf(offset)}: ${what}.`, fix);
  };
  const root = parse(text, refuse);
  if (root.type !== 'object') refuse(root.offset, 'The file does not hold an object', SHAPE);
  checkFaithful(root, text, refuse);
  return (root.children ?? []).flatMap(({ offset, children: [key, values] = [] }) => {
    const pid = String(key?.value);
    // Editors use this key to find a schema for completion.
    if (pid === '$schema') return [];
    if (values?.type !== 'object')
      return refuse(values?.offset ?? offset, `The values of "${pid}" are not an object`, SHAPE);
    return {
      pid,
      // The parser's objects have no prototype.
      values: structuredClone(getNodeValue(values)) as object,
      get place() {
        return placeOf(offset);
      },
      get location() {
        const [line = 1, column = 1] = positionIn(text, offset).split(':').map(Number);
        const written = text.slice(offset, offset + (key?.length ?? 0));
        const sourceLine = column > WIDEST_FRAME ? '' : ' '.repeat(column - 1) + written;
        return { file: resolve(path), line, column, length: written.length, sourceLine };
      },
    };
  });
}
