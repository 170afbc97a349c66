// Where a configuration's values came from, and which of those that were saved are not in force.
import { isDeepStrictEqual } from 'node:util';
import type { ConfigurationEntry, Configurations, SourcedValue } from 'mortise/runtime';
import { MASK } from '#runtime';
import { valueAt } from './secrets.js';

/** With no reader, all values count as secret. */
export function sourcesOf(config: Configurations, pid: string, isRead: boolean): readonly ConfigurationEntry[] {
  const entries = pid.endsWith('~') ? [] : config.sources(pid);
  if (isRead) return entries;
  const hide = (each: SourcedValue): SourcedValue => ({ ...each, value: MASK });
  return entries.map(({ path, inForce, overridden }) => ({
    path,
    secret: true,
    inForce: inForce && hide(inForce),
    overridden: overridden.map(hide),
  }));
}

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
