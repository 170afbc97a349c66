// Apart from the options' types, since public declarations must not name `#runtime`.
import { checkRules, type Rule } from '#runtime';
import { isObject } from '../../values.js';
import { type EnvironmentOptions, type EnvironmentSettings, isPrefix } from './options.js';

const PATH: Rule = [(value) => typeof value === 'string' && value !== '', 'a path'];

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
