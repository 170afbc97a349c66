// Calls the user's code for the start and the stop, and says what its errors mean.
import { hooksIn } from '../model/component-spec.js';
import type { Hook, Phase } from '../model/definition.js';
import { isThenable } from '../support/async.js';
import type { Activation } from './activation.js';
import { contextOf } from './context.js';
import { ABANDONED, AGAIN, type InstanceRunner, type Next, type Transition } from './runner.js';
import { StopMode } from './transitions.js';

/** Returned in place of the result of a callback that threw. */
export const THREW: unique symbol = Symbol('threw');

/** What an error means: nothing more than a report, a failure, or a failure unless the runtime had aborted the call. */
export type Severity = 'reported' | 'fatal' | 'abortable';

export type Call = Transition<unknown>;
type Results = unknown[] | typeof THREW;

function complain({ instance }: Activation, what: string, severity: Severity, thrown: unknown): void {
  const aborted = (instance.runner as InstanceRunner).exit();
  if (thrown === ABANDONED || (aborted && severity === 'abortable')) return;
  const verb = severity === 'reported' ? 'threw' : 'failed';
  const error = instance.host.reporter.failure(instance, `${instance.name} ${verb} in ${what}`, thrown);
  if (severity !== 'reported') instance.fail(error);
}

/** Calls a user's code, and waits for it if it returns a promise. */
export function* perform(activation: Activation, what: string, severity: Severity, call: () => unknown): Call {
  (activation.instance.runner as InstanceRunner).enter(what);
  try {
    const { observer } = activation.instance.host.reporter;
    const result = observer ? observer.run(activation.instance, call) : call();
    if (isThenable(result)) return yield Promise.resolve(result);
    yield;
    return result;
  } catch (thrown) {
    complain(activation, what, severity, thrown);
    yield;
    return THREW;
  }
}

/** The same for code that is never waited for. */
export function performNow(
  activation: Activation,
  what: string,
  severity: Severity,
  call: (activation: Activation) => void,
): typeof AGAIN {
  const runner = activation.instance.runner as InstanceRunner;
  runner.enter(what);
  try {
    const { observer } = activation.instance.host.reporter;
    if (observer) observer.run(activation.instance, call.bind(undefined, activation));
    else call(activation);
    runner.exit();
  } catch (thrown) {
    complain(activation, what, severity, thrown);
  }
  return AGAIN;
}

/** Runs one hook on the way down, and makes a transition only if there is a promise to wait for. */
export function performHookDown(activation: Activation, hook: Hook): Next {
  const { instance, object } = activation;
  if (instance.host.reporter.observer) return runHookDown(activation, hook);
  const { phase, run } = hook;
  const runner = instance.runner as InstanceRunner;
  runner.enter(phase);
  try {
    const result = run(object, contextOf(activation));
    if (isThenable(result)) return awaitHookDown(activation, phase, result);
    runner.exit();
  } catch (thrown) {
    complain(activation, phase, 'reported', thrown);
  }
  return AGAIN;
}

function* awaitHookDown(activation: Activation, phase: Phase, result: unknown): Transition {
  try {
    yield Promise.resolve(result);
  } catch (thrown) {
    complain(activation, phase, 'reported', thrown);
  }
}

/** Runs the hooks of a phase on the way up, until one throws. Returns their results. */
export function* runHooksUp(activation: Activation, phase: Phase, severity: Severity): Transition<Results> {
  const results: unknown[] = [];
  for (const { run } of hooksIn(activation.instance.definition, phase).reverse()) {
    const result = yield* perform(activation, phase, severity, () => run(activation.object, contextOf(activation)));
    if (result === THREW && severity !== 'reported') return THREW;
    results.push(result);
  }
  return results;
}

/** Runs all the hooks of a phase on the way down, newest first. Most phases have one, which needs no second generator. */
export function runHooksDown(activation: Activation, phase: Phase): Call {
  const hooks = hooksIn(activation.instance.definition, phase);
  return hooks.length === 1 ? runHookDown(activation, hooks[0] as Hook) : runEachDown(activation, hooks);
}

function* runEachDown(activation: Activation, hooks: readonly Hook[]): Transition {
  for (const hook of hooks) yield* runHookDown(activation, hook);
}

const runHookDown = (activation: Activation, { phase, run }: Hook): Call =>
  perform(activation, phase, 'reported', () => run(activation.object, contextOf(activation)));

export const isStopping = (activation: Activation): boolean => activation.instance.stopMode !== StopMode.None;

/** The call that has just ended asked nothing of the runtime, so the next step need not wait for another look. */
export const isUndisturbed = ({ instance, requests }: Activation): boolean =>
  !requests && !instance.host.scheduler.hasNews;
