import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { DEEPEST, type KeyPath, lineFinder, type ParsedFile, type Values } from './parsed-file.js';
import { positionIn, type Refuse, refuserFor } from './text-file.js';
import { convertTyped } from './typed-keys.js';

const SHAPE = 'Write an object of keys to values, such as { "port": 8080 }.';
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

function parse(text: string, refuse: Refuse, shape: string): Node {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    refuse(0, 'The values are nested too deeply', shape);
  }
  const [first] = errors;
  if (first) refuse(first.offset, SYNTAX_ERRORS[printParseErrorCode(first.error)] ?? 'This is not JSON', SYNTAX);
  return root ?? refuse(0, 'The file is empty', shape);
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

/** JSON with comments and trailing commas. `shape` tells the user what the file should hold. */
export function parseJsonObject(text: string, refuse: Refuse, shape: string): Node {
  const root = parse(text, refuse, shape);
  if (root.type !== 'object') refuse(root.offset, 'The file does not hold an object', shape);
  checkFaithful(root, text, refuse);
  return root;
}

/** With `typedKeys`, a key such as `port:Integer` converts its value, as in Sling's and Karaf's `.cfg.json`. */
export function parseJson(path: string, text: string, { typedKeys }: { typedKeys: boolean }): ParsedFile {
  const refuse = refuserFor(path, text);
  const root = parseJsonObject(text, refuse, SHAPE);
  const keys: [KeyPath, () => number][] = [];
  const noteKeys = (node: Node, keyPath: KeyPath): void => {
    if (keyPath.length > DEEPEST)
      refuse(node.offset, `The values are nested more than ${DEEPEST} deep`, 'Flatten them.');
    keys.push([
      keyPath,
      () => Number.parseInt(positionIn(text, (node.parent?.type === 'property' ? node.parent : node).offset), 10),
    ]);
    for (const [index, child] of (node.children ?? []).entries()) {
      const [key, value = child] = node.type === 'object' ? (child.children ?? []) : [];
      noteKeys(value, [...keyPath, key?.value ?? index]);
    }
  };

  const values = new Map<string, unknown>();
  const converters = new Map<string, (value: unknown) => unknown>();
  const convert = (filled: Values): Values =>
    Object.fromEntries(Object.entries(filled).map(([name, value]) => [name, converters.get(name)?.(value) ?? value]));
  for (const { offset, children: [key, node] = [] } of root.children ?? []) {
    const written = String(key?.value);
    // Editors use the first to find a schema for completion. The others are for Felix's Configurator.
    if (!node || written === '$schema' || (typedKeys && written.startsWith(':configurator:'))) continue;
    const [, name = written, type] = (typedKeys && /^(.*?):(.*)$/s.exec(written)) || [];
    if (values.has(name)) refuse(offset, `The key ${JSON.stringify(name)} appears twice`, 'Keep one of them.');
    noteKeys(node, [name]);
    // The parser's objects have no prototype.
    const value: unknown = structuredClone(getNodeValue(node));
    const refuseValue = (what: string, fix: string): never => refuse(offset, `${JSON.stringify(name)} ${what}`, fix);
    const toType = (given: unknown): unknown => (type === undefined ? given : convertTyped(given, type, refuseValue));
    const hasReferences = [value].flat().some((item) => typeof item === 'string' && item.includes('${'));
    values.set(name, hasReferences ? value : toType(value));
    if (hasReferences) converters.set(name, toType);
  }
  return { values: Object.fromEntries(values), warnings: [], lineOf: lineFinder(() => keys), convert };
}
