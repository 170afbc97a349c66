// Brings an object's fields and callbacks into line with what its sources have on offer, one step at a time.
import type { Candidate, Hold } from '../core/candidate.js';
import type { Binding, BindingSet } from '../dependencies/binding-set.js';
import { type Dependency, isBroken, isMissing } from '../dependencies/dependency.js';
import type { Callback, Callbacks } from '../model/definition.js';
import { type Activation, Stage } from './activation.js';
import { isStopping, perform, performNow, type Severity, THREW } from './calls.js';
import { AGAIN, type Next, type Transition } from './runner.js';

/** Returned in place of a step when none is due, nor will be at a later stage. */
export const WIRED: unique symbol = Symbol('wired');

/** Sets the fields that are out of date. Returns the next step that runs a user's code, if one is due. */
export function nextWiring(activation: Activation): Next | typeof WIRED {
  const { instance, stage } = activation;
  const building = stage === Stage.Building;
  const dependencies = instance.expanded;
  // Where nothing can hold the instance, no argument can close a cycle.
  const plain = building && !instance.canBeHeld;
  let hasMore = false;
  for (let i = 0; i < dependencies.length; i++) {
    const dependency = dependencies[i] as Dependency;
    const due =
      dependency.dirty &&
      (building ? dependency.spec.position !== undefined : !dependency.late || stage >= Stage.Binding);
    const next = due && !(plain && dependency.bindPlainArgument()) ? bind(activation, dependency) : undefined;
    if (next) return next;
    if (dependency.dirty || dependency.bindings || dependency.dropped) hasMore = true;
  }
  return !hasMore ? WIRED : building ? undefined : nextCallback(activation);
}

function bind(activation: Activation, dependency: Dependency): Next {
  if (isBroken(dependency) || isMissing(dependency) || dependency.outdatedBy()) activation.instance.review();
  if (isStopping(activation)) return AGAIN;
  const unprepared = dependency.unprepared();
  if (unprepared.length > 0) return prepare(activation, dependency, unprepared);
  try {
    dependency.bind(activation.object);
  } catch (thrown) {
    return performNow(activation, injectionOf(dependency), severityOnTheWayUp(activation), () => {
      throw thrown;
    });
  }
  if (dependency.spec.propagate && activation.stage === Stage.Published) activation.propertiesStale = true;
  return dependency.bindings?.urgent && tell(activation, dependency);
}

function nextCallback(activation: Activation): Next {
  const { instance, stage } = activation;
  let behind: Dependency | undefined;
  for (const dependency of instance.expanded) {
    if (!dependency.bindings?.isBehind) {
      if (dependency.dropped && !dependency.dirty) instance.forget(dependency);
    } else if (turnOf(dependency, stage) < (behind ? turnOf(behind, stage) : Infinity)) behind = dependency;
  }
  return behind && tell(activation, behind);
}

const injectionOf = ({ spec }: Dependency): string => `the injection of ${spec.member ?? 'a dependency'}`;

/** Rule L2: required dependencies are told before optional ones, and those only after `start`. */
function turnOf({ spec, policy }: Dependency, stage: Stage): number {
  return policy.firstCallback ? 0 : spec.required ? 1 : stage >= Stage.Started ? 2 : Infinity;
}

const severityOnTheWayUp = ({ stage, instance }: Activation): Severity =>
  stage < Stage.Started && instance.state === 'starting' ? 'fatal' : 'reported';

/** Has objects made. A match for which that fails is left out, until its source next speaks of it. */
function* prepare(activation: Activation, dependency: Dependency, candidates: readonly Candidate[]): Transition {
  const severity = dependency.firm && severityOnTheWayUp(activation) === 'fatal' ? 'abortable' : 'reported';
  for (const candidate of candidates) {
    if (isStopping(activation) || candidate.withdrawn) return;
    const result = yield* perform(activation, `getting ${candidate.name}`, severity, () =>
      dependency
        .reserve(candidate)
        .share?.starting?.catch((error) => isStopping(activation) || candidate.withdrawn || Promise.reject(error)),
    );
    if (result !== THREW) continue;
    dependency.cancelReservation(candidate);
    if (!isStopping(activation)) dependency.update(candidate.identity, undefined);
  }
}

function* tell(activation: Activation, dependency: Dependency): Transition {
  const bindings = dependency.bindings as BindingSet;
  const binding = bindings.nextUntold() as Binding;
  const { hold, told } = binding;
  const { added, changed, swap } = dependency.spec.callbacks as Callbacks;
  const { firstCallback } = dependency.policy;
  const severity = dependency.spec.required ? severityOnTheWayUp(activation) : 'reported';
  if (hold && hold === told) {
    const properties = changed && hold.candidate.properties;
    if (changed && properties !== binding.toldProperties)
      yield* call(activation, dependency, 'changed', 'reported', hold, properties);
    binding.toldProperties = properties;
  } else if (hold && told && swap) {
    binding.told = hold.retain();
    binding.toldProperties = changed && hold.candidate.properties;
    yield* call(activation, dependency, 'swap', firstCallback ? severity : 'reported', told, hold.value);
    told.release();
  } else {
    binding.told = undefined;
    if (hold && hold !== binding.refused) {
      const properties = firstCallback ? undefined : hold.candidate.properties;
      const result = added && (yield* call(activation, dependency, 'added', severity, hold, properties));
      binding.refused = result === THREW ? hold : undefined;
      binding.told = result === THREW ? undefined : hold.retain();
      binding.toldProperties = properties;
    }
    if (told) yield* tellRemoved(activation, dependency, told);
  }
  bindings.tidy(binding);
}

function call(
  activation: Activation,
  { spec, policy }: Dependency,
  kind: keyof Callbacks,
  severity: Severity,
  hold: Hold,
  second: unknown,
): Transition<unknown> {
  const callback = spec.callbacks?.[kind] as Callback;
  const what = policy.firstCallback ?? `${kind}(${hold.candidate.name})`;
  return perform(activation, what, severity, () => callback(activation.object, hold.value, second));
}

function* tellRemoved(activation: Activation, dependency: Dependency, hold: Hold): Transition {
  if (dependency.spec.callbacks?.removed)
    yield* call(activation, dependency, 'removed', 'reported', hold, hold.candidate.properties);
  hold.release();
}

/** Calls `removed` for what the callbacks know of, worst first. */
export function* retract(activation: Activation, dependency: Dependency, goes?: (hold: Hold) => boolean): Transition {
  const { bindings } = dependency;
  for (const binding of bindings?.told() ?? []) {
    const told = binding.told as Hold;
    if (goes && !goes(told)) continue;
    yield* tellRemoved(activation, dependency, told);
    binding.told = undefined;
    bindings?.tidy(binding);
  }
}

/** Takes holds out of the field, and then tells the callbacks. */
export function* surrender(activation: Activation, dependency: Dependency, goes: (hold: Hold) => boolean): Transition {
  yield* perform(activation, injectionOf(dependency), 'reported', () => dependency.surrender(activation.object, goes));
  yield* retract(activation, dependency, goes);
}
