// From the variables that are meant for one pid to the values that they stand for.
import type { Override } from '#runtime';
import type { Target } from './names.js';
import { readSecret } from './secret-files.js';
import type { Variable } from './variables.js';

export interface Match {
  readonly variable: Variable;
  readonly target: Target;
  /** Holds the value. */
  readonly file?: string;
}

const keyOf = ({ target }: Match): string => JSON.stringify(target.path);

/** The weakest first, a whole before its parts, and the items of a list by their numbers. */
const inOrder = (a: Match, b: Match): number =>
  a.variable.rank - b.variable.rank ||
  a.target.path.join(' ').localeCompare(b.target.path.join(' '), 'en', { numeric: true });

function readValue(text: string, { takesJson }: Target): unknown {
  if (!takesJson || !/^\s*(\{|\[\s*[{[])/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text; // The schema says what it wants, and the parser's message would quote the text.
  }
}

function overrideFor(match: Match, all: readonly Match[]): Override[] {
  const { variable, target, file } = match;
  const base = { path: target.path, root: target.root, location: variable.location, isSecret: file !== undefined };
  const rivals = all.filter((other) => other !== match && keyOf(other) === keyOf(match));
  const refused = (problem: string): Override[] =>
    rivals.some((other) => other.variable.rank > variable.rank) ? [] : [{ ...base, value: undefined, problem }];
  const twin = rivals.find((other) => other.variable.rank === variable.rank);
  if (twin) return refused(`is set by both ${[variable.location, twin.variable.location].sort().join(' and ')}`);
  if (file === undefined) return [{ ...base, value: readValue(variable.text, target) }];
  const secret = readSecret(file);
  if (secret.problem === undefined) return [{ ...base, value: readValue(secret.value, target) }];
  return refused(
    `comes from ${variable.isFile ? variable.location : `the file named by ${variable.location}`}, which ${secret.problem}`,
  );
}

export const overridesFrom = (matches: readonly Match[]): Override[] =>
  matches.toSorted(inOrder).flatMap((match) => overrideFor(match, matches));
