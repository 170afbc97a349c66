import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { AJV_OPTIONS } from '../descriptors/rules.js';
import type { StandardSchema } from '../model/keys.js';
import { isNearMiss } from '../support/near-miss.js';
import type { Check } from './check.js';
import { type Keyword, keywordsIn } from './keywords.js';
import { checked } from './precompiled.js';

type Compiler = Ajv2019 | Ajv2020;

/** Keywords that check nothing, and that ajv does not list. */
const ANNOTATION = /^(x-.*|\$anchor|example|markdownDescription|enumNames|enumDescriptions|deprecationMessage)$/;

const compilers = new Map<unknown, Compiler>();

/** Draft 2019-09 has the keywords of draft 7 too, and all those of 2020-12 but its way to write a tuple. */
function compilerFor(keywords: readonly Keyword[]): Compiler {
  const Draft = keywords.some(({ name }) => name === 'prefixItems') ? Ajv2020 : Ajv2019;
  const options = { ...AJV_OPTIONS, validateFormats: true, logger: false } as const;
  const compiler = compilers.get(Draft) ?? formats.default(new Draft(options));
  compilers.set(Draft, compiler);
  return compiler;
}

function warnIfIgnored({ name, value, place }: Keyword, { RULES, formats: known }: Compiler): void {
  const warn = (what: string, fix: string): void => console.warn(`schema() ignores ${what} at ${place}. ${fix}`);
  if (name === 'format' && !Object.hasOwn(known, String(value)))
    warn(`the unknown format ${JSON.stringify(value)}`, 'Correct it, or use "pattern".');
  if (Object.hasOwn(RULES.keywords, name) || ANNOTATION.test(name)) return;
  const meant = Object.keys(RULES.keywords).find((keyword) => isNearMiss(name.toLowerCase(), keyword.toLowerCase()));
  warn(
    `the unknown keyword ${JSON.stringify(name)}`,
    meant ? `Did you mean "${meant}"?` : 'If it is a note of your own, start its name with "x-".',
  );
}

function compile(json: object): Check {
  const keywords = keywordsIn(json);
  // Its check would give a promise, which passes for true.
  if (keywords.some(({ name, value }) => name === '$async' && value))
    throw new Error('"$async" is not supported. Remove it from the schema');
  const compiler = compilerFor(keywords);
  for (const keyword of keywords) warnIfIgnored(keyword, compiler);
  try {
    return compiler.compile(json);
  } finally {
    // Its cache would keep the schemas of unloaded plug-ins alive.
    compiler.removeSchema();
  }
}

/**
 * Makes a JSON Schema (draft 7, 2019-09 or 2020-12) usable wherever a schema is asked for. It is compiled when it is
 * first used, and then warns of each keyword or format that it does not know.
 */
export function schema<T = Record<string, unknown>>(json: object): StandardSchema<T> {
  return checked(json, compile);
}
