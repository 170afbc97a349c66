// What a bundle's `engines`, `os` and `cpu` ask of the place where it runs.
import satisfies from 'semver/functions/satisfies.js';
import validRange from 'semver/ranges/valid.js';
import { isObject } from '../values.js';
import { MORTISE_VERSION } from './shared.js';

export interface Platform {
  readonly engines: Readonly<Record<string, unknown>>;
  readonly os: readonly string[];
  readonly cpu: readonly string[];
}

export function platformOf({ engines, os, cpu }: Readonly<Record<string, unknown>>): Platform {
  const listOf = (given: unknown): string[] => [given ?? []].flat().map(String);
  return { engines: isObject(engines) ? engines : {}, os: listOf(os), cpu: listOf(cpu) };
}

/** As npm reads such a list: `!name` bars one, and any other name bars all that are not named. */
function allows(list: readonly string[], actual: string): boolean {
  const named = list.filter((each) => !each.startsWith('!') && each !== 'any');
  return !list.includes(`!${actual}`) && (named.length === 0 || named.includes(actual));
}

/** What it needs and does not get, to follow its name. Other engines, such as `npm`, are not the framework's business. */
export function misfitOf({ engines, os, cpu }: Platform, host?: { name: string; version: string }): string | undefined {
  const versions = {
    node: process.versions.node,
    mortise: MORTISE_VERSION,
    ...(host && { [host.name]: host.version }),
  };
  const problems = Object.entries(versions).flatMap(([name, version]) => {
    if (!Object.hasOwn(engines, name)) return [];
    const range = engines[name];
    if (typeof range !== 'string' || validRange(range) === null)
      return `has ${JSON.stringify(range)} for engines.${name}, which is no version range`;
    return satisfies(version, range, { includePrerelease: true })
      ? []
      : `needs ${name} ${range}, and this is ${version}`;
  });
  if (!allows(os, process.platform)) problems.push(`needs the os ${os.join(', ')}, and this is ${process.platform}`);
  if (!allows(cpu, process.arch)) problems.push(`needs the cpu ${cpu.join(', ')}, and this is ${process.arch}`);
  return problems.join('; it ') || undefined;
}
