import { resolve } from 'node:path';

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

export const isPrefix = (value: unknown): boolean => typeof value === 'string' && /^[a-z](_?[a-z\d])*_?$/i.test(value);

export const pathIn = ({ baseDirectory }: EnvironmentSettings, path: string): string =>
  baseDirectory === undefined ? path : resolve(baseDirectory, path);
