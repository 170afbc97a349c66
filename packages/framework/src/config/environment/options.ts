import { resolve } from 'node:path';
import { checkRules, type Rule } from '#runtime';
import { isObject } from '../../values.js';

/** Lays environment variables, a `.env` file and mounted secrets over the configurations. */
export interface EnvironmentOptions {
  /** Begins the name of each variable: with `SHOP`, `SHOP_DB__MAX_SIZE` is the key `maxSize` of the pid `db`. */
  prefix: string;
  /** A file of variables, which must exist, or `false` for none. Default: `.env`, if it is there. */
  dotenv?: string | false;
  /** A folder with a file for each secret, such as /run/secrets. It is followed live. */
  secretsDirectory?: string;
  /** Default: `process.env`. */
  variables?: Readonly<Record<string, string | undefined>>;
}

export interface EnvironmentSettings extends EnvironmentOptions {
  /** Where relative paths start. */
  readonly baseDirectory?: string;
}

const PATH: Rule = [(value) => typeof value === 'string' && value !== '', 'a path'];

export const isPrefix = (value: unknown): boolean => typeof value === 'string' && /^[a-z](_?[a-z\d])*_?$/i.test(value);

const RULES: Record<keyof EnvironmentOptions, Rule> = {
  prefix: [isPrefix, 'a name of letters, digits and single underscores, such as SHOP'],
  dotenv: [(value) => value === false || PATH[0](value), 'a path, or false'],
  secretsDirectory: PATH,
  variables: [isObject, 'an object'],
};

export const ENVIRONMENT: Rule = [
  (value) => isObject(value) && value.prefix !== undefined,
  "an object with a prefix, such as { prefix: 'SHOP' }",
];

export function readEnvironmentOptions(given: EnvironmentOptions, baseDirectory?: string): EnvironmentSettings {
  checkRules(given, RULES, 'environment');
  return { ...given, baseDirectory };
}

export const pathIn = ({ baseDirectory }: EnvironmentSettings, path: string): string =>
  baseDirectory === undefined ? path : resolve(baseDirectory, path);
