// Brings an object's fields and callbacks into line with what its sources have on offer, one step at a time.
import type { Hold, Offer } from '../core/offer.js';
import type { Callback, Callbacks } from '../model/definition.js';
import { type Activation, Stage } from './activation.js';
import type { Dependency } from './dependency.js';
import type { Member, Roster } from './roster.js';
import { AGAIN, isFalling, type Next, perform, performNow, type Routine, type Severity, THREW } from './routine.js';
import { standsInTheWay } from './verdict.js';

/** Returned in place of a step when none is due, nor will be at a later stage. */
export const WIRED: unique symbol = Symbol('wired');

/** Sets the fields that are out of date. Returns the next step that runs a user's code, if one is due. */
export function nextWiring(activation: Activation): Next | typeof WIRED {
  const { instance, stage } = activation;
  const { dependencies } = instance;
  const building = stage === Stage.Building;
  // Nothing can hold an instance that is only now being built, unless it has a twin.
  const plain = building && !instance.placement.isShared;
  let hasMore = false;
  for (let i = 0; i < dependencies.length; i++) {
    const dependency = dependencies[i] as Dependency;
    const due =
      dependency.dirty &&
      (building ? dependency.spec.position !== undefined : !dependency.late || stage >= Stage.Binding);
    const next = due && !(plain && dependency.bindPlainArgument()) ? bind(activation, dependency) : undefined;
    if (next) return next;
    if (dependency.dirty || dependency.roster || dependency.dropped) hasMore = true;
  }
  return !hasMore ? WIRED : building ? undefined : nextCallback(activation);
}

function bind(activation: Activation, dependency: Dependency): Next {
  if (standsInTheWay(dependency)) activation.instance.review();
  if (isFalling(activation)) return AGAIN;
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
  return dependency.roster?.urgent && tell(activation, dependency);
}

function nextCallback(activation: Activation): Next {
  const { instance, stage } = activation;
  let behind: Dependency | undefined;
  for (const dependency of instance.dependencies) {
    if (!dependency.roster?.isBehind) {
      if (dependency.dropped && !dependency.dirty) instance.forget(dependency);
    } else if (turnOf(dependency, stage) < (behind ? turnOf(behind, stage) : Infinity)) behind = dependency;
  }
  return behind && tell(activation, behind);
}

const injectionOf = ({ spec }: Dependency): string => `the injection of ${spec.member ?? 'a dependency'}`;

/** Configurations are told first, then required dependencies, and optional ones only after `start`. */
function turnOf({ spec }: Dependency, stage: Stage): number {
  return spec.configures ? 0 : spec.required ? 1 : stage >= Stage.Started ? 2 : Infinity;
}

const severityOnTheWayUp = ({ stage, instance }: Activation): Severity =>
  stage < Stage.Started && instance.state === 'starting' ? 'fatal' : 'reported';

/** Has objects made. A match for which that fails is left out, until its source next speaks of it. */
function* prepare(activation: Activation, dependency: Dependency, offers: readonly Offer[]): Routine {
  const severity = dependency.firm && severityOnTheWayUp(activation) === 'fatal' ? 'abortable' : 'reported';
  for (const offer of offers) {
    if (isFalling(activation) || offer.withdrawn) return;
    const result = yield* perform(activation, `getting ${offer.name}`, severity, () =>
      dependency
        .reserve(offer)
        .share?.starting?.catch((error) => isFalling(activation) || offer.withdrawn || Promise.reject(error)),
    );
    if (result !== THREW) continue;
    dependency.cancelReservation(offer);
    if (!isFalling(activation)) dependency.update(offer.identity, undefined);
  }
}

function* tell(activation: Activation, dependency: Dependency): Routine {
  const roster = dependency.roster as Roster;
  const member = roster.nextUntold() as Member;
  const { hold, told } = member;
  const { added, changed, swap } = dependency.spec.callbacks as Callbacks;
  const { configures, required } = dependency.spec;
  const severity = required ? severityOnTheWayUp(activation) : 'reported';
  if (hold && hold === told) {
    const properties = changed && hold.offer.properties;
    if (changed && properties !== member.toldProperties)
      yield* call(activation, 'changed', 'reported', changed, hold, properties);
    member.toldProperties = properties;
  } else if (hold && told && swap) {
    member.told = hold.retain();
    member.toldProperties = changed && hold.offer.properties;
    yield* call(
      activation,
      configures ? 'updated' : 'swap',
      configures ? severity : 'reported',
      swap,
      told,
      hold.value,
    );
    told.release();
  } else {
    member.told = undefined;
    if (hold && hold !== member.refused) {
      const properties = configures ? undefined : hold.offer.properties;
      const result =
        added && (yield* call(activation, configures ? 'updated' : 'added', severity, added, hold, properties));
      member.refused = result === THREW ? hold : undefined;
      member.told = result === THREW ? undefined : hold.retain();
      member.toldProperties = properties;
    }
    if (told) yield* tellRemoved(activation, dependency, told);
  }
  roster.tidy(member);
}

function call(
  activation: Activation,
  what: string,
  severity: Severity,
  callback: Callback,
  hold: Hold,
  second: unknown,
): Routine<unknown> {
  const where = what === 'updated' ? what : `${what}(${hold.offer.name})`;
  return perform(activation, where, severity, () => callback(activation.object, hold.value, second));
}

function* tellRemoved(activation: Activation, { spec }: Dependency, hold: Hold): Routine {
  const removed = spec.callbacks?.removed;
  if (removed) yield* call(activation, 'removed', 'reported', removed, hold, hold.offer.properties);
  hold.release();
}

/** Calls `removed` for what the callbacks know of, worst first. */
export function* retract(activation: Activation, dependency: Dependency, goes?: (hold: Hold) => boolean): Routine {
  const { roster } = dependency;
  for (const member of roster?.told() ?? []) {
    const told = member.told as Hold;
    if (goes && !goes(told)) continue;
    yield* tellRemoved(activation, dependency, told);
    member.told = undefined;
    roster?.tidy(member);
  }
}

/** Takes holds out of the field, and then tells the callbacks. */
export function* surrender(activation: Activation, dependency: Dependency, goes: (hold: Hold) => boolean): Routine {
  yield* perform(activation, injectionOf(dependency), 'reported', () => dependency.surrender(activation.object, goes));
  yield* retract(activation, dependency, goes);
}
