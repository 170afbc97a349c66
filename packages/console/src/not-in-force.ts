import { isDeepStrictEqual } from 'node:util';
import type { Configurations } from 'mortise/runtime';
import { valueAt } from './secrets.js';

/** A sentence for each reason why the values that were just saved are not those in force. */
export function notInForce(config: Configurations, pid: string, saved: object): string[] {
  const now = config.get(pid);
  const overridden = config.sources(pid).filter(({ inForce }) => inForce?.source === 'environment');
  if (overridden.length === 0) return isDeepStrictEqual(saved, now) ? [] : ['Other values are in force.'];
  // A form gives back as a number what a variable gave as text.
  const isAlike = (a: unknown, b: unknown): boolean =>
    isDeepStrictEqual(a, b) || (typeof a !== 'object' && String(a) === b);
  return overridden
    .filter(({ path }) => !isAlike(valueAt(saved, path), valueAt(now, path)))
    .map(({ path, inForce }) => `${path.join('.')} keeps its value from ${inForce?.location}, which wins.`);
}
