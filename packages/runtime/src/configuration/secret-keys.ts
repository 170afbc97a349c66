// Which keys of a configuration are secret.
import { plainName, shapeOf } from './shape.js';
import type { Reader } from './validate.js';

export const secretPathsOf = ({ schema, secret = [] }: Reader): readonly string[] => [
  ...secret,
  ...(schema ? shapeOf(schema).secrets : []),
];

const lastNameOf = (path: string): string => plainName(path.slice(path.lastIndexOf('.') + 1));

/** A key's plain name, and where in that each dotted part ends: `login.token` may spell a member of `login`. */
function partsOf(key: string): { plain: string; ends: number[] } {
  let end = 0;
  const ends = key.split('.').map((part) => {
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
  return (
    key.startsWith('.') ||
    paths.some((path) => path === '' || beginsWith(plainName(path)) || hasMember(lastNameOf(path)))
  );
}

/** A copy with each secret replaced. A key counts at any depth and in any spelling, since masking too much does no harm. */
export function redact(values: unknown, paths: readonly string[], replace: (secret: unknown) => unknown): unknown {
  const names = paths.map(lastNameOf);
  const isSecret = (key: string): boolean => {
    const { plain, ends } = partsOf(key);
    return key.startsWith('.') || names.some((name) => ends.some((end) => plain.endsWith(name, end)));
  };
  const copy = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, isSecret(key) ? replace(item) : copy(item)]),
    );
  };
  return copy(values);
}

/** The texts under secret keys. */
export function secretsIn(values: unknown, paths: readonly string[]): string[] {
  const found: string[] = [];
  const collect = (value: unknown): void => {
    if (typeof value === 'object' && value !== null) Object.values(value).forEach(collect);
    else if (typeof value === 'number' || (typeof value === 'string' && value !== '')) found.push(String(value));
  };
  redact(values, paths, collect);
  return found;
}
