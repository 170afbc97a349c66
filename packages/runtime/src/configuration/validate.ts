import type { SchemaIssue, SchemaResult, StandardSchema } from '../model/keys.js';
import { asRanking, foldKey, type Propagation, parseDecimal, propagates, RANKING } from '../properties.js';
import { isThenable } from '../support/async.js';
import { messageOf } from '../support/errors.js';
import { cloneJson, DEEPEST, own, pathText, put, type Values } from './json.js';
import { shapeOf } from './shape.js';

/** How one consumer reads the values under a pid. */
export interface Reader {
  /** The component's name. */
  readonly name: string;
  readonly schema: StandardSchema | undefined;
  readonly secret: readonly string[] | undefined;
  readonly propagate: Propagation | undefined;
  readonly defaults: Readonly<Values> | undefined;
}

export interface Problem {
  readonly path: readonly (string | number)[];
  readonly message: string;
}

export type Verdict =
  { readonly value: unknown; readonly problems?: undefined } | { readonly problems: readonly Problem[] };

const MOST_PROBLEMS = 10;
const MOST_ROUNDS = 8;

/** Gives the reader its own copy, with defaults filled in and text converted where the schema wants something else. */
export function validate(stored: Values, { schema, defaults, propagate }: Reader): Verdict {
  const values = cloneJson(stored);
  if (schema && !shapeOf(schema).arrange(values)) return refused(`its dotted keys nest more than ${DEEPEST} deep`);
  for (const [key, value] of Object.entries(defaults ?? {}))
    if (!Object.hasOwn(values, key)) put(values, key, cloneJson(value));
  const verdict = schema ? applySchema(values, schema) : { value: values };
  if (verdict.problems || !propagates(propagate, RANKING)) return verdict;
  const ranking = Object.entries(verdict.value ?? {}).find(([key]) => foldKey(key) === RANKING);
  return ranking && asRanking(ranking[1]) === undefined ? refused('must be a number', [RANKING]) : verdict;
}

function applySchema(values: Values, schema: StandardSchema): Verdict {
  try {
    for (let round = 1; ; round++) {
      // A validator may fill in or change what it is given.
      const result = schema['~standard'].validate(cloneJson(values));
      if (isThenable(result)) {
        result.then(undefined, () => {});
        return refused('its schema is asynchronous, and only synchronous ones are supported');
      }
      const { issues } = result as SchemaResult<unknown>;
      if (!issues) return { value: (result as { value: unknown }).value };
      const converted = issues.filter((issue) => convert(values, issue));
      if (converted.length === 0 || round === MOST_ROUNDS)
        return { problems: issues.map((issue) => ({ path: pathOf(issue) as string[], message: issue.message })) };
    }
  } catch (thrown) {
    return refused(`its schema threw: ${messageOf(thrown)}`);
  }
}

const pathOf = (issue: SchemaIssue): PropertyKey[] =>
  (issue.path ?? []).map((step) => (typeof step === 'object' ? step.key : step));

const refused = (message: string, path: string[] = []): Verdict => ({ problems: [{ path, message }] });

/** Follows a colon. */
export function describeProblems(problems: readonly Problem[]): string {
  const lineOf = ({ path, message }: Problem): string =>
    path.length === 0 ? message : `"${pathText(path)}"${/^[a-z]/.test(message) ? '' : ':'} ${message}`;
  const lines = [...new Set(problems.map(lineOf))];
  if (lines.length > MOST_PROBLEMS) lines.splice(MOST_PROBLEMS, Infinity, `and ${lines.length - MOST_PROBLEMS} more`);
  return lines.length === 1 ? ` ${lines[0]}.` : lines.map((line) => `\n  - ${line}`).join('');
}

/** Converts the text that an issue is about to what the schema expected there, if it can be read as that. */
function convert(values: Values, issue: SchemaIssue): boolean {
  const path = pathOf(issue);
  const key = path.pop();
  const parent = path.reduce(own, values);
  const text = key === undefined ? undefined : own(parent, key);
  if (typeof text !== 'string') return false;
  const value = readAs(text.trim(), String((issue as { expected?: unknown }).expected ?? issue.message));
  if (value !== undefined) put(parent as object, key as PropertyKey, value);
  return value !== undefined;
}

function readAs(text: string, expected: string): unknown {
  const number = /\b(number|int|integer)\b/i.test(expected) ? parseDecimal(text) : undefined;
  if (number !== undefined && Number.isFinite(number) && !(/^[+-]?\d+$/.test(text) && !Number.isSafeInteger(number)))
    return number;
  if (/\bboolean\b/i.test(expected) && /^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  if (/\b(array|tuple)\b/i.test(expected)) return readList(text);
  return /\b(object|record)\b/i.test(expected) && text === '{}' ? {} : undefined;
}

/** `a, b`, `[a, b]` or `["a", "b"]`. */
function readList(text: string): unknown[] {
  const bracketed = text.startsWith('[') && text.endsWith(']');
  const inside = (bracketed ? text.slice(1, -1) : text).trim();
  if (bracketed && inside.startsWith('"')) {
    try {
      return JSON.parse(text);
    } catch {
      // Then the quotes are part of the items.
    }
  }
  return inside === '' ? [] : inside.split(',').map((item) => item.trim());
}
