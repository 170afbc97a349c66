// Which keys are secret, as the runtime sees it. The page needs to know that of values that it has not sent yet.
import type { Path } from './protocol.js';

/** `max.size`, `max-size` and `maxSize` are spellings of one name. */
export const plainName = (key: string | number): string => String(key).replace(/[._-]/g, '').toLowerCase();

/** The steps of a key such as `users[0].name`. */
export const stepsOf = (key: string | number): string[] =>
  String(key)
    .replace(/(?<=.)\[(\d+)\]/g, '.$1')
    .split('.');

/** The last name of a secret's dotted path counts at any depth, in any spelling, and at the end of a longer name. */
export function isSecretKey(key: string | number, secrets: readonly string[]): boolean {
  if (typeof key === 'number') return false;
  const names = secrets.map((path) => plainName(path.slice(path.lastIndexOf('.') + 1)));
  const starts = stepsOf(key).map((_, i, steps) => plainName(steps.slice(0, i + 1).join('')));
  return key.startsWith('.') || names.some((name) => starts.some((start) => start.endsWith(name)));
}

export const isSecretPath = (path: Path, secrets: readonly string[]): boolean =>
  path.some((step) => isSecretKey(step, secrets));
