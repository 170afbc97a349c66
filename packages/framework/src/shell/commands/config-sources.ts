// What the config command says of where values came from.
import type { ConfigurationEntry, Configurations, SourcedValue } from 'mortise/runtime';
import { MASK, printable } from '#runtime';
import { plainName } from '../../config/parsed-file.js';
import { maskLikelySecrets } from '../../config/secrets.js';
import { isObject } from '../../values.js';
import type { ShellSession } from '../command.js';

function describe(path: ConfigurationEntry['path'], { source, location, value }: SourcedValue): string {
  // Any key on the way may look secret.
  const masked = maskLikelySecrets(path.reduceRight((inner, step) => ({ [step]: inner }), value));
  const shown = path.reduce((outer, step) => (isObject(outer) ? outer[step] : MASK), masked);
  return printable(
    `${shown === MASK ? MASK : JSON.stringify(shown)}  (${location ? `${source}: ${location}` : source})`,
  );
}

export const sourceLines = (entries: readonly ConfigurationEntry[]): string[] =>
  entries.flatMap(({ path, inForce, overridden }) => [
    `${printable(path.join('.'))} ${inForce ? `= ${describe(path, inForce)}` : 'is not set'}`,
    ...overridden.map((each) => `  over ${describe(path, each)}`),
  ]);

/** A change to one of these keys seems to have worked, but is not in force if the environment sets it. */
export function warnOfOverrides(
  config: Configurations,
  pid: string,
  keys: readonly string[],
  session: ShellSession,
): void {
  const names = new Set(keys.map(plainName));
  for (const { path, inForce } of config.sources(pid)) {
    const isMeant = path.some((_, i) => names.has(plainName(path.slice(0, i + 1).join('.'))));
    if (isMeant && inForce?.source === 'environment')
      session.warn(`warning: "${printable(path.join('.'))}" keeps its value from ${inForce.location}, which wins.`);
  }
}
