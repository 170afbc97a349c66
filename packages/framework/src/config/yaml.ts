import { type Document, type ErrorCode, isMap, isNode, isScalar, isSeq, parseDocument, visit } from 'yaml';
import { DEEPEST, type KeyPath, lineAmong, type ParsedFile, type Values } from './parsed-file.js';
import { positionIn, type Refuse, refuserFor } from './text-file.js';

const SHAPE = 'Write keys and values, such as "port: 8080".';
const QUOTE =
  'Check the indentation, and put a value in quotes if it has ": " or starts with a sign such as * & ! or @.';

// The library's own messages may quote a value.
const SYNTAX_ERRORS: Partial<Record<ErrorCode, readonly [what: string, fix: string]>> = {
  DUPLICATE_KEY: ['This key appears twice', 'Keep one of them.'],
  MULTIPLE_DOCS: ['A second document starts here', 'Give each configuration a file of its own.'],
  TAB_AS_INDENT: ['This line is indented with a tab', 'Indent with spaces.'],
  BAD_DQ_ESCAPE: ['In double quotes, a backslash must be written twice', 'Use single quotes.'],
  MISSING_CHAR: ['A closing quote or bracket, a colon or a comma is missing here or before', QUOTE],
  TAG_RESOLVE_FAILED: ['This tag is not known', 'If the "!" is part of the value, put the value in quotes.'],
  RESOURCE_EXHAUSTION: ['The values are nested too deeply', 'Flatten them.'],
};

/** Refuses, or keeps as text, what YAML would quietly get wrong. */
function checkFaithful(document: Document, refuse: Refuse): void {
  visit(document, {
    Alias(_, alias) {
      if (!alias.resolve(document))
        refuse(alias.range?.[0] ?? 0, 'This alias has no anchor', 'If the "*" is part of the value, put it in quotes.');
    },
    Pair(_, { key }) {
      if (isNode(key) && !isScalar(key)) refuse(key.range?.[0] ?? 0, 'This key is not plain text', QUOTE);
    },
    Scalar(_, scalar) {
      const { value, source = '', range } = scalar;
      if (typeof value !== 'number') return;
      // A postcode or a file mode. A schema that wants a number converts the text.
      if (/^[+-]?0\d+$/.test(source)) scalar.value = source;
      else if (/^[+-]?\d+$/.test(source) ? !Number.isSafeInteger(value) : !Number.isFinite(value))
        refuse(range?.[0] ?? 0, 'This number cannot be held exactly', 'Put it in quotes, and declare it as a string.');
    },
  });
}

/** YAML 1.2, with anchors and merge keys. */
export function parseYaml(path: string, written: string): ParsedFile {
  // The library takes a lone carriage return for text.
  const text = written.replace(/\r(?!\n)/g, '\n');
  const refuse = refuserFor(path, text);
  const document = parseDocument(text, { merge: true, prettyErrors: false, resolveKnownTags: false });
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) refuse(problem.pos[0], ...(SYNTAX_ERRORS[problem.code] ?? ['This is not valid YAML', QUOTE]));
  const { contents } = document;
  if (contents === null || (isScalar(contents) && contents.source === ''))
    return { values: {}, warnings: [], lineOf: () => 1 };
  if (!isMap(contents)) refuse(contents.range[0], 'The file does not hold keys and values', SHAPE);

  const keys: [KeyPath, () => number][] = [];
  const noteKeys = (node: unknown, start: unknown, keyPath: KeyPath): void => {
    const offset = (isNode(start) && start.range?.[0]) || 0;
    if (keyPath.length > DEEPEST) refuse(offset, `The values are nested more than ${DEEPEST} deep`, 'Flatten them.');
    keys.push([keyPath, () => Number.parseInt(positionIn(text, offset), 10)]);
    if (isMap(node)) for (const { key, value } of node.items) noteKeys(value, key, [...keyPath, String(key)]);
    else if (isSeq(node)) for (const [index, item] of node.items.entries()) noteKeys(item, item, [...keyPath, index]);
  };
  noteKeys(contents, contents, []);
  checkFaithful(document, refuse);
  try {
    // Through text, which fails on an alias that contains itself.
    const values = JSON.parse(JSON.stringify(document.toJS())) as Values;
    return { values, warnings: [], lineOf: (keyPath) => lineAmong(keys, keyPath) };
  } catch {
    return refuse(
      0,
      'Its aliases contain themselves, merge what is not a map, or repeat too often',
      'Use fewer aliases.',
    );
  }
}
