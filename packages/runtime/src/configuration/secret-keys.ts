// Which keys of a configuration are secret.
import { cloneJson, type Values } from './json.js';
import type { Node } from './json-schema.js';
import { maskKeys, textsUnder } from './masking.js';
import { secretSlipsOf } from './secret-slips.js';
import { shapeOf } from './shape.js';
import { arrange, dotted, plainName } from './spelling.js';
import { reads } from './stray-keys.js';
import type { Reader } from './validate.js';

export function secretPathsOf(reader: Reader): readonly string[] {
  const { schema, secret = [] } = reader;
  if (!schema) return secret;
  return [...secret, ...shapeOf(schema).secrets, ...secretSlipsOf(reader).flatMap(({ alike }) => alike)];
}

/** The same, with the keys among the values that look like a mistyped secret. */
export function secretPathsIn(values: Values | undefined, reader: Reader, all: readonly Reader[]): readonly string[] {
  return withMistyped(values, secretPathsOf(reader), reader.schema && shapeOf(reader.schema).root, all);
}

export function withMistyped(
  values: Values | undefined,
  paths: readonly string[],
  root: Node | undefined,
  all: readonly Reader[],
): readonly string[] {
  if (!values || !root || paths.length === 0) return paths;
  const strays = arrange(root, cloneJson(values)) ?? [];
  const mistyped = strays.filter(
    ({ path, meant }) => isSecretKey(meant, paths) && !all.some((other) => reads(other, path)),
  );
  return [...paths, ...mistyped.map(({ path }) => path.join('.'))];
}

const lastNameOf = (path: string): string => plainName(path.slice(path.lastIndexOf('.') + 1));

/** A key's plain name, and where in that each dotted part ends: `login.token` may spell a member of `login`. */
function partsOf(key: string): { plain: string; ends: number[] } {
  let end = 0;
  const ends = dotted(key)
    .split('.')
    .map((part) => {
      end += plainName(part).length;
      return end;
    });
  return { plain: plainName(key), ends };
}

/** Is the key a secret, a part of one, or a secret member of another key? Then it is not published. */
export function isSecretKey(key: string, paths: readonly string[]): boolean {
  const { plain, ends } = partsOf(key);
  const beginsWith = (name: string): boolean => plain.startsWith(name) && ends.includes(name.length);
  const hasMember = (name: string): boolean =>
    ends.some((end) => plain.endsWith(name, end) && ends.includes(end - name.length));
  if (key.startsWith('.')) return true;
  return paths.some((path) => path === '' || beginsWith(plainName(path)) || hasMember(lastNameOf(path)));
}

/** A key counts at any depth and in any spelling, since masking too much does no harm. */
function maskedBy(paths: readonly string[]): (key: string) => boolean {
  const names = paths.map(lastNameOf);
  return (key) => {
    if (key.startsWith('.') || names.length === 0) return key.startsWith('.');
    const { plain, ends } = partsOf(key);
    return names.some((name) => ends.some((end) => plain.endsWith(name, end)));
  };
}

export const redact = (values: unknown, paths: readonly string[], replacement?: unknown): unknown =>
  maskKeys(values, maskedBy(paths), replacement);

export const secretsIn = (values: unknown, paths: readonly string[]): string[] => textsUnder(values, maskedBy(paths));
