import type { Hold } from '../core/offer.js';
import { NONE } from '../support/bag.js';
import { type Activation, Fall, Stage } from './activation.js';
import type { Dependency } from './dependency.js';
import { BLOCKED, hasHooks, perform, type Routine, runHooksDown } from './routine.js';
import { retract, surrender } from './wiring.js';

/** Undoes what was done, in reverse. The instance has already withdrawn its service and emptied its context. */
export function* goDown(activation: Activation): Routine {
  const { instance } = activation;
  for (const dependency of instance.dependencies) dependency.cancelReservations();
  if (instance.burdens !== NONE) yield* drain(activation);
  for (const dependency of instance.dependencies) {
    if (dependency.spec.required || !dependency.spec.callbacks) continue;
    yield* retract(activation, dependency);
    // With no field, it has nothing left that could use the provider. A kept object hears of the matches anew.
    if (!dependency.spec.set) dependency.unbind();
  }
  if (activation.stage >= Stage.Started) {
    activation.stage = Stage.Starting;
    if (hasHooks(activation, 'stop')) yield* runHooksDown(activation, 'stop');
  }
  if (activation.requests) yield* cleanUp(activation, activation.requests.startCleanUps);
  for (const dependency of instance.dependencies)
    if (dependency.late && dependency.roster) yield* retract(activation, dependency);
  if (activation.registered && hasHooks(activation, 'unregistered')) yield* runHooksDown(activation, 'unregistered');
  activation.registered = false;
  activation.endRun();
  if (activation.fall === Fall.Pause) yield* pause(activation);
  // A callback on the way may have turned a pause into an end.
  if (activation.fall === Fall.End) yield* end(activation);
}

function* pause(activation: Activation): Routine {
  const { instance } = activation;
  for (const dependency of instance.dependencies) {
    if (dependency.late) {
      yield* surrender(activation, dependency, () => true);
      dependency.unbind();
    }
  }
  if (activation.fall !== Fall.Pause) return;
  activation.stage = Stage.Built;
  activation.fall = Fall.None;
}

function* end(activation: Activation): Routine {
  const { instance } = activation;
  if (instance.burdens !== NONE) yield* drain(activation);
  if (activation.initialized && hasHooks(activation, 'destroy')) yield* runHooksDown(activation, 'destroy');
  if (activation.requests) yield* cleanUp(activation, activation.requests.cleanUps);
  for (const dependency of instance.dependencies) if (dependency.roster) yield* retract(activation, dependency);
  if (activation.requests) yield* cleanUp(activation, activation.requests.cleanUps);
  instance.endActivation();
}

/** Waits until nobody holds its services, and its children have ended. */
function* drain(activation: Activation): Routine {
  const { instance } = activation;
  while (instance.burdens !== NONE) {
    const dependency = instance.dependencies.find(({ surrendering }) => surrendering);
    if (dependency) yield* giveUp(activation, dependency);
    else yield BLOCKED;
  }
}

function* giveUp(activation: Activation, dependency: Dependency): Routine {
  const holds = dependency.surrendering as Set<Hold>;
  dependency.surrendering = undefined;
  yield* surrender(activation, dependency, (hold) => holds.has(hold));
}

function* cleanUp(activation: Activation, cleanUps: (() => unknown)[]): Routine {
  for (let next = cleanUps.pop(); next; next = cleanUps.pop())
    yield* perform(activation, 'a clean-up', 'reported', next);
}
