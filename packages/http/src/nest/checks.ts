// Mistakes are refused where the modules are declared, and not at the first request.
import type { Runtime } from 'mortise/runtime';
import { checkRules, checkValue, type Rule } from '#runtime';
import { FUNCTION, isKey, OPTIONS } from '../arguments.js';
import type { AsyncOptions, FeatureOptions, MortiseOptions, PublishedProvider, RunOptions } from './options.js';

const CIRCULAR = 'In a circular import, a name is undefined at first';
const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);
const arrayOf = (test: (value: unknown) => boolean, what: string): Rule => [
  (value) => Array.isArray(value) && value.every(test),
  `an array of ${what}. ${CIRCULAR}`,
];
const isProvider = (value: unknown): boolean => {
  const { provide, useExisting } = Object(value) as Partial<PublishedProvider>;
  return typeof value === 'function' || (isKey(provide) && Boolean(useExisting));
};

const OBJECT: Rule = [isObject, 'an object', 'secret'];
const KEYS = arrayOf(isKey, 'classes or keys');
const COMPONENTS = arrayOf(Boolean, 'components');
const IMPORTS = arrayOf(Boolean, 'modules');
/** `createRuntime` checks these. */
const PASSED_ON: Rule = [() => true, 'anything'];
const RUNTIME_OPTIONS = ['same', 'logger', 'stopTimeout', 'startTimeout', 'parallel'] as const;

export function checkRoot(options: MortiseOptions<never>): void {
  const { refuse: _, ...served } = OPTIONS;
  const onlyOurs: Rule = [() => false, 'it to createRuntime, since "runtime" is one of your own', 'secret'];
  checkValue('The options of MortiseModule.forRoot', options, OBJECT);
  const rules: Record<string, Rule> = {
    ...served,
    ...Object.fromEntries(RUNTIME_OPTIONS.map((name) => [name, options.runtime ? onlyOurs : PASSED_ON])),
    config: OBJECT,
    components: COMPONENTS,
    runtime: [(value) => typeof (value as Runtime)?.acquire === 'function', 'what createRuntime gives', 'secret'],
  };
  checkRules(options, rules, 'MortiseModule.forRoot');
}

export function checkAsync(options: AsyncOptions<never>): void {
  checkValue('The useFactory of MortiseModule.forRootAsync', options?.useFactory, FUNCTION);
  const rules = { imports: IMPORTS, inject: arrayOf(Boolean, 'tokens'), useFactory: FUNCTION };
  checkRules(options, rules, 'MortiseModule.forRootAsync');
}

export function checkFeature(options: FeatureOptions): void {
  const rules = {
    imports: IMPORTS,
    providers: arrayOf(isProvider, 'classes, or of { provide, useExisting }'),
    components: COMPONENTS,
    services: KEYS,
    tenantServices: KEYS,
  };
  checkValue('The options of MortiseModule.forFeature', options, OBJECT);
  checkRules(options, rules, 'MortiseModule.forFeature');
}

export function checkRun(options: RunOptions, work: unknown): void {
  checkValue('The services of run', options?.services, KEYS);
  checkRules(options, { services: KEYS, tenant: PASSED_ON, signal: OBJECT }, 'run');
  checkValue('The last argument of run', work, FUNCTION);
}

export const checkKey = (what: string, key: unknown): void =>
  checkValue(what, key, [isKey, `a class or a key. ${CIRCULAR}`]);
