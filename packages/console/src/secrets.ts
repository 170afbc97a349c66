// Secrets go in and never come out.
import type { Configurations, Runtime } from 'mortise/runtime';
import { redactorOf, TextMasker, textsUnder } from '#runtime';
import { isKeptSecret, type KeptSecret, type Path } from './protocol.js';
import { isSecretKey, isSecretPath, stepsOf } from './secret-keys.js';
import { Refused } from './server/routes.js';

type Values = Record<string, unknown>;

const HIDDEN = Symbol('hidden');
const MOST_DEPTH = 64;

const isContainer = (value: unknown): value is Values => typeof value === 'object' && value !== null;

/** A copy, in which `replace` has had its say on every part, outermost first. */
function rewrite(value: unknown, replace: (part: unknown, path: Path) => unknown, path: Path = []): unknown {
  if (path.length > MOST_DEPTH) throw new Refused(422, `The values are nested more than ${MOST_DEPTH} deep.`);
  const replaced = replace(value, path);
  if (replaced !== value || !isContainer(value)) return replaced;
  if (Array.isArray(value)) return value.map((item, index) => rewrite(item, replace, [...path, index]));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, rewrite(item, replace, [...path, key])]));
}

export const valueAt = (values: unknown, path: Path): unknown =>
  path.reduce(
    (parent, step) => (isContainer(parent) && Object.hasOwn(parent, step) ? parent[step] : undefined),
    values,
  );

/** As a URL does that a file has filled in with a password. */
const containsSecret = (value: unknown, masker: TextMasker): boolean =>
  typeof value === 'string' && masker.mask(value) !== value;

/** Only a reader knows which keys are secret. With none, as while its bundle is stopped, all count as secret. */
export function withoutSecrets(config: Configurations, pid: string, isRead: boolean): Values | undefined {
  const masker = maskerOfPid(config, pid);
  const hide = (part: unknown, path: Path): unknown =>
    part === HIDDEN || (!isRead && path.length === 1) || containsSecret(part, masker)
      ? ({ $secret: path } satisfies KeptSecret)
      : part;
  return rewrite(config.redacted(pid, HIDDEN), hide) as Values | undefined;
}

/** The same for `users.0.password` and for the `password` of any item of `users`. */
const placeOf = (path: Path): string =>
  JSON.stringify(path.flatMap(stepsOf).map((step) => (/^\d+$/.test(step) ? 0 : step)));

/** Puts the stored secrets back. One may move with its item in a list, but to no other key, where it could be read. */
export function withSecrets(given: unknown, config: Configurations, pid: string, secrets: readonly string[]): unknown {
  const [stored, redacted, masker] = [config.get(pid), config.redacted(pid, HIDDEN), maskerOfPid(config, pid)];
  return rewrite(given, (part, path) => {
    if (!isKeptSecret(part)) return part;
    const from = part.$secret;
    const hasSameKeys =
      from.length === path.length &&
      from.every((step, i) => step === path[i] || (typeof step === 'number' && typeof path[i] === 'number'));
    const secret = valueAt(stored, from);
    // Nested, `api.key` would no longer spell the secret `apiKey`.
    const staysHidden = isSecretPath(path, secrets) || containsSecret(valueAt(redacted, from), masker);
    const isInPlace = path.length > 0 && (hasSameKeys || (placeOf(from) === placeOf(path) && staysHidden));
    if (secret === undefined || !isInPlace)
      throw new Refused(422, `"${path.join('.')}" has no stored secret to keep. Give a value.`);
    return secret;
  });
}

export type Masker = Pick<TextMasker, 'mask'>;

/** Masks every secret that the runtime knows. */
export const maskerOf = (runtime: Runtime): Masker => ({ mask: (text) => redactorOf(runtime).text(text) });

function maskerOfPid(config: Configurations, pid: string): TextMasker {
  const masker = new TextMasker();
  const stored = config.get(pid);
  rewrite(config.redacted(pid, HIDDEN), (part, path) => {
    if (part === HIDDEN) for (const text of textsUnder({ secret: valueAt(stored, path) }, () => true)) masker.add(text);
    return part;
  });
  return masker;
}

/** The default of a secret key is a secret too. */
export function withoutSecretDefaults(schema: object, secrets: readonly string[]): object {
  const isSecret = (key: string | number): boolean => isSecretKey(key, secrets);
  const isSample = (key: string | number, i: number, path: Path): boolean =>
    (key === 'default' || key === 'examples') && path[i - 1] !== 'properties';
  const isHidden = (path: Path): boolean => path.some(isSample) && path.some(isSecret);
  const copy = (part: unknown, path: Path): unknown => {
    if (!isContainer(part)) return part;
    if (Array.isArray(part)) return part.map((item) => copy(item, path));
    const kept = Object.entries(part).filter(
      ([key]) => !isHidden([...path, key]) && !(part.writeOnly === true && isSample(key, 0, [])),
    );
    return Object.fromEntries(kept.map(([key, item]) => [key, copy(item, [...path, key])]));
  };
  return copy(schema, []) as object;
}
