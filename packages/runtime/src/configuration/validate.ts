import type { LazyOptions } from '../model/definition.js';
import type { SchemaIssue, SchemaResult, StandardSchema } from '../model/keys.js';
import {
  asRanking,
  foldKey,
  isScalar,
  type Propagation,
  type Properties,
  propagates,
  propertyOf,
  RANKING,
} from '../properties.js';
import { isThenable } from '../support/async.js';
import { messageOf } from '../support/errors.js';
import { Conversion } from './conversion.js';
import { cloneJson, DEEPEST, type Path, type Problem, pathText, put, type Values } from './json.js';
import { shapeOf } from './shape.js';
import { arrange, type Stray } from './spelling.js';

/** How one consumer reads the values under a pid. */
export interface Reader {
  /** The component's name. */
  readonly name: string;
  readonly schema: StandardSchema | undefined;
  readonly secret: readonly string[] | undefined;
  readonly propagate: Propagation | undefined;
  readonly defaults: Readonly<Values> | undefined;
  /** The children that it is in, outermost first. */
  readonly owners?: readonly string[];
  /** For a lazy component, the key without which nobody could wake it. */
  readonly tenantKey?: string;
  readonly lazy?: LazyOptions;
}

export type Validation =
  | { readonly value: unknown; readonly strays?: readonly Stray[]; readonly problems?: undefined }
  | { readonly problems: readonly Problem[] };

const MOST_PROBLEMS = 10;
const MOST_ROUNDS = 16;

/** Gives the reader its own copy, with defaults filled in and text converted where the schema wants something else. */
export function validate(stored: Values, { schema, defaults, propagate, tenantKey }: Reader): Validation {
  const values = cloneJson(stored);
  const strays = schema ? arrange(shapeOf(schema).root, values) : [];
  if (!strays) return refused(`its dotted keys nest more than ${DEEPEST} deep`);
  const validation = schema ? applySchema(values, schema, defaults) : { value: withDefaults(values, defaults) };
  if (validation.problems) return { problems: [...validation.problems, ...causesAmong(strays, validation.problems)] };
  const ranking =
    propagates(propagate, RANKING) && Object.entries(validation.value ?? {}).find(([key]) => foldKey(key) === RANKING);
  if (ranking && asRanking(ranking[1]) === undefined) return refused('must be a number', [RANKING]);
  if (tenantKey && !isScalar(propertyOf((validation.value ?? {}) as Properties, foldKey(tenantKey))))
    return refused('must be a string or a number, since the component is lazy by it', [tenantKey]);
  return { value: validation.value, strays };
}

function withDefaults(values: Values, defaults: Reader['defaults']): Values {
  for (const [key, value] of Object.entries(defaults ?? {}))
    if (!Object.hasOwn(values, key)) put(values, key, cloneJson(value));
  return values;
}

function applySchema(values: Values, schema: StandardSchema, defaults: Reader['defaults']): Validation {
  const attempt = (): Validation => {
    // A validator may fill in or change what it is given.
    const result = schema['~standard'].validate(cloneJson(withDefaults(values, defaults)));
    if (isThenable(result)) {
      result.then(undefined, () => {});
      return refused('its schema is asynchronous, and only synchronous ones are supported');
    }
    const { issues } = result as SchemaResult<unknown>;
    if (!issues) return { value: (result as { value: unknown }).value };
    return { problems: Array.from(issues, (issue) => ({ path: pathOf(issue), message: issue.message })) };
  };
  const conversion = new Conversion(shapeOf(schema).root, values);
  try {
    let validation = attempt();
    for (let round = 1; round < MOST_ROUNDS && validation.problems && conversion.retry(validation.problems); round++)
      validation = attempt();
    if (validation.problems) return { problems: conversion.explain(validation.problems) };
    const withBooleans = conversion.preferBooleans() ? attempt() : validation;
    return withBooleans.problems ? validation : withBooleans;
  } catch (thrown) {
    return refused(`its schema threw: ${messageOf(thrown)}`);
  }
}

/** The mistyped keys because of which others are missing. */
function causesAmong(strays: readonly Stray[], problems: readonly Problem[]): Problem[] {
  const refusedKeys = new Set(problems.map(({ path }) => pathText(path)));
  return strays
    .filter(({ path, meant, isBeside }) => !isBeside && refusedKeys.has(pathText([...path.slice(0, -1), meant])))
    .map(({ path, meant }) => ({ path, message: `is not read, and looks like "${meant}"` }));
}

const pathOf = (issue: SchemaIssue): Path =>
  Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step.key : step) as string | number);

const refused = (message: string, path: string[] = []): Validation => ({ problems: [{ path, message }] });

/** Follows a colon. */
export function describeProblems(problems: readonly Problem[]): string {
  const lineOf = ({ path, message }: Problem): string =>
    path.length === 0 ? message : `"${pathText(path)}"${/^[a-z]/.test(message) ? '' : ':'} ${message}`;
  const lines = [...new Set(problems.map(lineOf))];
  if (lines.length > MOST_PROBLEMS) lines.splice(MOST_PROBLEMS, Infinity, `and ${lines.length - MOST_PROBLEMS} more`);
  return lines.length === 1 ? ` ${lines[0]}.` : lines.map((line) => `\n  - ${line}`).join('');
}
