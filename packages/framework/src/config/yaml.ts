import {
  type Document,
  type ErrorCode,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseAllDocuments,
  type Scalar,
} from 'yaml';
import { DEEPEST, type KeyPath, lineFinder, type ParsedFile, type Values } from './parsed-file.js';
import { positionIn, type Refuse, refuserFor } from './text-file.js';

const MOST_VALUES = 1_000_000;
const ALIASES = 'Its aliases contain themselves, merge what is not a map, or repeat too often';
const SHAPE = 'Write keys and values, such as "port: 8080".';
const QUOTE =
  'Check the indentation, and put a value in quotes if it has ": " or starts with a sign such as * & ! or @.';

// The library's own messages may quote a value.
const SYNTAX_ERRORS: Partial<Record<ErrorCode, readonly [what: string, fix: string]>> = {
  TAB_AS_INDENT: ['This line is indented with a tab', 'Indent with spaces.'],
  BAD_DQ_ESCAPE: ['In double quotes, a backslash must be written twice', 'Use single quotes.'],
  MISSING_CHAR: ['A closing quote or bracket, a colon or a comma is missing here or before', QUOTE],
  TAG_RESOLVE_FAILED: ['This tag is not known', 'If the "!" is part of the value, put the value in quotes.'],
  RESOURCE_EXHAUSTION: ['The values are nested too deeply', 'Flatten them.'],
};

const startOf = (node: unknown): number => (isNode(node) && node.range?.[0]) || 0;

const isBlank = ({ contents }: Document): boolean =>
  contents === null || (isScalar(contents) && contents.value === null && contents.source === '');

/** Refuses, or keeps as text, a number that YAML would quietly get wrong. */
function checkNumber(scalar: Scalar, refuse: Refuse): void {
  const { value, source = '' } = scalar;
  if (typeof value !== 'number') return;
  // A postcode or a file mode. A schema that wants a number converts the text.
  if (/^[+-]?0\d+$/.test(source)) scalar.value = source;
  else if (/^[+-]?\d+$/.test(source) ? !Number.isSafeInteger(value) : !Number.isFinite(value))
    refuse(startOf(scalar), 'This number cannot be held exactly', 'Put it in quotes, and declare it as a string.');
}

/**
 * Checks each node, puts what each alias stands for in its place, and gives the offset of each key. The library would
 * compare each key with all before it, and search the document for each alias.
 */
function prepare(root: unknown, refuse: Refuse): [KeyPath, number][] {
  const keys: [KeyPath, number][] = [];
  const anchors = new Map<string, unknown>();
  /** How many values are in each anchored node that has been read to its end. */
  const sizes = new Map<unknown, number>();
  let count = 0;

  const expand = (node: unknown, offset: number): unknown => {
    if (!isAlias(node)) return node;
    if (!anchors.has(node.source))
      refuse(offset, 'This alias has no anchor', 'If the "*" is part of the value, put it in quotes.');
    count += sizes.get(anchors.get(node.source)) ?? Number.POSITIVE_INFINITY;
    return count > MOST_VALUES ? refuse(0, ALIASES, 'Use fewer aliases.') : anchors.get(node.source);
  };
  const nameOf = (key: unknown): string | symbol => {
    if (!isScalar(key)) return isNode(key) ? refuse(startOf(key), 'This key is not plain text', QUOTE) : '';
    if (key.anchor) sizes.set(anchors.set(key.anchor, key).get(key.anchor), 1);
    // The key 1.10 is not 1.1.
    if (typeof key.value === 'number') key.value = key.source;
    // Each merge key is a symbol of its own.
    return typeof key.value === 'symbol' ? key.value : String(key.value ?? '');
  };
  const visit = (node: unknown, offset: number, keyPath: KeyPath): unknown => {
    if (keyPath.length > DEEPEST) refuse(offset, `The values are nested more than ${DEEPEST} deep`, 'Flatten them.');
    keys.push([keyPath, offset]);
    const before = count++;
    if (isNode(node) && node.anchor) anchors.set(node.anchor, node);
    if (isScalar(node)) checkNumber(node, refuse);
    if (isSeq(node)) node.items = node.items.map((item, index) => visit(item, startOf(item), [...keyPath, index]));
    const names = new Set<string | symbol>();
    for (const pair of isMap(node) ? node.items : []) {
      const name = nameOf(pair.key);
      if (names.has(name)) refuse(startOf(pair.key), 'This key appears twice', 'Keep one of them.');
      names.add(name);
      pair.value = visit(pair.value, startOf(pair.key), [...keyPath, typeof name === 'symbol' ? '<<' : name]);
    }
    if (isNode(node) && node.anchor) sizes.set(node, count - before);
    return expand(node, startOf(node));
  };
  visit(root, startOf(root), []);
  return keys;
}

/** YAML 1.2, with anchors and merge keys. Empty documents, as after a closing `---`, do not count. */
export function parseYaml(path: string, written: string): ParsedFile {
  // The library takes a lone carriage return for text.
  const text = written.replace(/\r(?!\n)/g, '\n');
  const refuse = refuserFor(path, text);
  const documents = parseAllDocuments(text, {
    merge: true,
    prettyErrors: false,
    resolveKnownTags: false,
    uniqueKeys: false,
  });
  const [problem] = ('empty' in documents ? [documents] : documents).flatMap(({ errors, warnings }) => [
    ...errors,
    ...warnings,
  ]);
  if (problem) refuse(problem.pos[0], ...(SYNTAX_ERRORS[problem.code] ?? ['This is not valid YAML', QUOTE]));
  const [document, second] = [...documents].filter((each) => !isBlank(each));
  if (second) refuse(second.range[0], 'A second document starts here', 'Give each configuration a file of its own.');
  if (!document) return { values: {}, warnings: [], lineOf: () => 1 };
  const { contents } = document;
  if (!isMap(contents)) refuse(startOf(contents), 'The file does not hold keys and values', SHAPE);

  const keys = prepare(contents, refuse);
  const lineOf = lineFinder(() =>
    keys.map(([keyPath, offset]) => [keyPath, () => Number.parseInt(positionIn(text, offset), 10)]),
  );
  try {
    // Through text, so that nothing is left that JSON cannot hold.
    return { values: JSON.parse(JSON.stringify(document.toJS())) as Values, warnings: [], lineOf };
  } catch {
    return refuse(0, ALIASES, 'Use fewer aliases.');
  }
}
