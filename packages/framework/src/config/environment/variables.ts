// Gathers what may be meant for a configuration: variables with the prefix, and the files of the secrets folder.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isNearMiss, printable } from '#runtime';
import { fileError } from '../text-file.js';
import { readDotenv } from './dotenv.js';
import { type EnvironmentSettings, pathIn } from './options.js';
import { secretNamesIn } from './secret-files.js';

/** A higher one wins. */
const RANK = { dotenv: 0, secrets: 1, process: 2 } as const;

export interface Variable {
  /** As it is written. */
  readonly name: string;
  /** What follows the prefix, cut at each double underscore. */
  readonly parts: readonly string[];
  readonly rank: number;
  /** For messages. */
  readonly location: string;
  /** Of a file in the secrets folder, the path. */
  readonly text: string;
  readonly isFile: boolean;
}

export interface Variables {
  /** With its underscore. */
  readonly prefix: string;
  readonly prefixed: readonly Variable[];
  /** All of them, for `${env:NAME}`. */
  readonly all: Readonly<Record<string, string | undefined>>;
  readonly warnings: readonly string[];
}

/** What Kubernetes sets for each service, whose name may well begin with the prefix. */
const isServiceLink = (name: string, text: string): boolean =>
  !name.includes('__') &&
  (/_SERVICE_(HOST|PORT(_\w+)?)$|_PORT_\d+_(TCP|UDP|SCTP)(_\w+)?$/.test(name) || /^(tcp|udp|sctp):\/\//.test(text));

const hasPrefix = (name: string, prefix: string): boolean => name.toUpperCase().startsWith(prefix);

const partsOf = (name: string, prefix: string): string[] =>
  (hasPrefix(name, prefix) ? name.slice(prefix.length).replace(/^_/, '') : name).split('__');

export async function readVariables(settings: EnvironmentSettings): Promise<Variables> {
  const { dotenv, variables = process.env } = settings;
  const prefix = settings.prefix.toUpperCase().replace(/_?$/, '_');
  const path = pathIn(settings, dotenv || '.env');
  const file = dotenv || (dotenv === undefined && existsSync(path)) ? await readDotenv(path) : undefined;
  const given = [
    ...Array.from(file?.assignments ?? [], ([name, { value, line }]) => ({
      name,
      text: value,
      rank: RANK.dotenv,
      location: `${name} in ${path}:${line}`,
    })),
    ...Object.entries(variables).map(([name, text]) => ({
      name,
      text: String(text ?? ''),
      rank: RANK.process,
      location: printable(name),
    })),
    // Compose and Helm pass on as empty what was never set.
  ].filter(({ text }) => text !== '');
  const prefixed = given
    .filter(({ name, text }) => hasPrefix(name, prefix) && !isServiceLink(name, text))
    .map((each) => ({ ...each, parts: partsOf(each.name, prefix), isFile: false }));
  const isSlip = (name: string): boolean =>
    name.includes('__') &&
    !hasPrefix(name, prefix) &&
    [-1, 0, 1].some((more) => isNearMiss(name.slice(0, prefix.length + more).toUpperCase(), prefix));
  const slips = given
    .filter(({ name }) => isSlip(name))
    .map(({ location }) => `${location} is not read, since it does not begin with ${prefix}.`);
  return {
    prefix,
    prefixed,
    all: { ...variables, ...Object.fromEntries(given.map(({ name, text }) => [name, text])) },
    warnings: [...(file?.warnings ?? []), ...slips],
  };
}

/** A file is named as its variable would be, with the prefix or without. */
export function secretsIn(directory: string, prefix: string): Variable[] {
  try {
    return secretNamesIn(directory).map((name) => {
      const path = join(directory, name);
      return {
        name,
        parts: partsOf(name, prefix),
        rank: RANK.secrets,
        location: printable(path),
        text: path,
        isFile: true,
      };
    });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw fileError(
      `The secrets folder ${directory} ${code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`}.`,
      'Mount it, or name another.',
    );
  }
}
