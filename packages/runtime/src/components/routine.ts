// The way up and the way down are written as generators: they read like async functions, but make no promise unless
// a callback returns one.
import type { Callback, Phase } from '../model/definition.js';
import { isThenable } from '../support/async.js';
import { type Activation, Fall } from './activation.js';

/** Yielded to wait until the instance is resumed. */
export const BLOCKED: unique symbol = Symbol('blocked');
/** Returned in place of the result of a callback that threw. */
export const THREW: unique symbol = Symbol('threw');
/** Thrown into a routine in place of the result that never came. */
export const ABANDONED: unique symbol = Symbol('abandoned');

/** Each yield lets the runtime take in what a callback has changed. */
export type Routine<T = void> = Generator<Promise<unknown> | typeof BLOCKED | undefined, T, unknown>;

/** What an error means: nothing more than a report, a failure, or a failure unless the runtime had aborted the call. */
export type Severity = 'reported' | 'fatal' | 'abortable';

/** Calls a user's code, and waits for it if it returns a promise. */
export function* perform(
  activation: Activation,
  what: string,
  severity: Severity,
  call: () => unknown,
): Routine<unknown> {
  const { instance } = activation;
  instance.enter(what);
  try {
    const result = call();
    if (isThenable(result)) return yield Promise.resolve(result);
    yield;
    return result;
  } catch (thrown) {
    const aborted = instance.exit();
    if (thrown !== ABANDONED && !(aborted && severity === 'abortable')) {
      const headline = `${instance.name} ${severity === 'reported' ? 'threw' : 'failed'} in ${what}`;
      const error = instance.host.reporter.failure(instance, headline, thrown);
      if (severity !== 'reported') instance.fail(error);
    }
    yield;
    return THREW;
  }
}

export const hasHooks = ({ instance }: Activation, phase: Phase): boolean =>
  instance.definition.hooks.some((hook) => hook.phase === phase);

const callHook = (activation: Activation, run: Callback): unknown => run(activation.object, activation.context);

/** Runs the hooks of a phase on the way up, until one throws. Returns their results. */
export function* runHooksUp(
  activation: Activation,
  phase: Phase,
  severity: Severity,
): Routine<unknown[] | typeof THREW> {
  const results: unknown[] = [];
  for (const { phase: own, run } of activation.instance.definition.hooks) {
    if (own !== phase) continue;
    const result = yield* perform(activation, phase, severity, () => callHook(activation, run));
    if (result === THREW && severity !== 'reported') return THREW;
    results.push(result);
  }
  return results;
}

/** Runs all the hooks of a phase on the way down, newest first. */
export function* runHooksDown(activation: Activation, phase: Phase): Routine {
  for (const { phase: own, run } of activation.instance.definition.hooks.toReversed()) {
    if (own === phase) yield* perform(activation, phase, 'reported', () => callHook(activation, run));
  }
}

export const isFalling = (activation: Activation): boolean => activation.fall !== Fall.None;
