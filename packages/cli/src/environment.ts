// --env, for the commands that start or check an application.
import { type EnvironmentOptions, isPrefix } from '#framework/config/environment/options';
import { type Invocation, type Option, usageError } from './command.js';

export const ENVIRONMENT_OPTIONS: readonly Option[] = [
  { name: 'env', value: 'PREFIX', help: 'Let variables such as PREFIX_PID__KEY, and .env, override configurations' },
  { name: 'dotenv', value: 'FILE', help: 'With --env: the file of variables (default: .env, if it is there)' },
  { name: 'secrets-dir', value: 'DIR', help: 'With --env: a folder of secrets, in files named as pid__key' },
];

export function environmentOf({ command, values }: Invocation): EnvironmentOptions | undefined {
  const prefix = values.get('env');
  const given = ENVIRONMENT_OPTIONS.find(({ name }) => values.has(name));
  if (!given) return undefined;
  if (prefix === undefined) throw usageError(`--${given.name} needs --env.`, command);
  // It is not shown, since "--env NAME=secret" is what Docker takes.
  if (!isPrefix(prefix))
    throw usageError(
      '--env takes what the names of the variables begin with, such as SHOP for SHOP_DB__HOST.',
      command,
    );
  return { prefix, dotenv: values.get('dotenv'), secretsDirectory: values.get('secrets-dir') };
}
