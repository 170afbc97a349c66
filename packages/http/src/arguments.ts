// Mistakes are refused when the routes are made, and not at the first request.
import type { ComponentContext } from 'mortise/runtime';
import { checkRules, checkValue, type Rule } from '#runtime';
import type { RequestContext } from './request-context.js';

export const isKey = (value: unknown): boolean =>
  typeof value === 'function' || typeof (value as { id?: unknown } | undefined)?.id === 'string';

export const FUNCTION: Rule = [(value) => typeof value === 'function', 'a function'];
const DURATION: Rule = [(value) => typeof value === 'number' && value >= 0, 'a number of milliseconds'];
export const OPTIONS: Record<string, Rule> = {
  tenant: FUNCTION,
  by: [(value) => typeof value === 'string' && value !== '', 'the name of a property'],
  timeout: DURATION,
  grace: DURATION,
  refuse: FUNCTION,
};

export function checkServe(context: unknown, options: object): void {
  checkValue('The second argument of serve', context, [
    (value) => typeof (value as ComponentContext | undefined)?.defer === 'function',
    'the ComponentContext, which a @Start method can take as its parameter',
  ]);
  checkRules(options, OPTIONS, 'serve');
}

export function checkKeys(name: string, wanted: unknown): void {
  checkValue(`The service of ${name}`, wanted, [
    (value) => [value].flat().every(isKey),
    'a class, a key or an array of those. In a circular import, a name is undefined at first',
  ]);
}

export function checkHandler(name: string, wanted: unknown, handle: unknown): void {
  checkKeys(name, wanted);
  checkValue(`The last argument of ${name}`, handle, FUNCTION);
}

export function checkContext(context: unknown): void {
  checkValue('The first argument of provide', context, [
    (value) => typeof (value as RequestContext<unknown> | undefined)?.run === 'function',
    'the injected object of a class that extends RequestContext, and not the class',
    'secret',
  ]);
}
