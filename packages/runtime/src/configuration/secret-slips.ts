// Compares a reader's list of secrets with its schema, since a mistyped entry would hide nothing.
import { isNearMiss } from '../support/near-miss.js';
import { remembered } from './json-schema.js';
import { type Shape, shapeOf } from './shape.js';
import { dotted, plainName } from './spelling.js';
import type { Reader } from './validate.js';

/** A listed path that the schema lacks. */
interface Slip {
  readonly path: string;
  /** The schema's paths that it looks like. */
  readonly alike: readonly string[];
}

/** Without the indexes of lists. */
const namesIn = (path: string): string[] =>
  dotted(path)
    .split('.')
    .map(plainName)
    .filter((name) => /\D/.test(name));

/** A secret is masked by its name at any depth, so it is names that are compared. */
function slipIn({ places }: Shape, path: string): Slip | [] {
  const names = namesIn(path);
  const keys = [...places.keys()];
  const known = new Set(keys.flatMap((key) => [plainName(key), ...namesIn(key)]));
  if (known.has(plainName(path)) || names.every((name) => known.has(name))) return [];
  const last = names.pop() as string;
  // Any key may be right in a record, so only what the schema lists in there can be meant.
  const open = keys.findLast((key) => places.get(key) && namesIn(key).every((name) => names.includes(name)));
  const alike = keys.filter(
    (key) => !known.has(last) && (!open || key.startsWith(`${open}.`)) && isNearMiss(last, namesIn(key).pop() ?? ''),
  );
  return open === undefined || alike.length > 0 ? { path, alike } : [];
}

const slipsIn = remembered((shape: Shape) =>
  remembered((secret: readonly string[]) => secret.flatMap((path) => slipIn(shape, path))),
);

export const secretSlipsOf = ({ schema, secret }: Reader): readonly Slip[] =>
  schema && Array.isArray(secret) ? slipsIn(shapeOf(schema))(secret) : [];
