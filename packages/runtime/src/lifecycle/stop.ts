import type { Hold } from '../core/candidate.js';
import type { Dependency } from '../dependencies/dependency.js';
import { hasHook } from '../model/component-spec.js';
import { type Activation, Stage, StopMode } from './activation.js';
import { BLOCKED, perform, runHooksDown, type Transition } from './calls.js';
import { retract, surrender } from './wiring.js';

/** Undoes what was done, in reverse. The instance has already withdrawn its service and emptied its context. */
export function* stop(activation: Activation): Transition {
  const { instance, stage } = activation;
  const { definition } = instance;
  if (instance.stopBlockers) yield* drain(activation);
  if (instance.dependencies.some(hasBindings)) yield* retractOptional(activation);
  if (stage >= Stage.Started && hasHook(definition, 'stop')) yield* runHooksDown(activation, 'stop');
  if (activation.requests) yield* cleanUp(activation, 'startCleanUps');
  if (instance.dependencies.some(hasBindings))
    for (const dependency of instance.dependencies) if (dependency.late) yield* retract(activation, dependency);
  if (stage === Stage.Published && definition.provides !== undefined && hasHook(definition, 'unregistered'))
    yield* runHooksDown(activation, 'unregistered');
  if (activation.stopMode === StopMode.Pause) yield* releaseLate(activation);
  // A callback on the way may have turned a pause into an end.
  if (activation.stopMode === StopMode.Pause) return activation.pause();
  if (instance.stopBlockers) yield* drain(activation);
  if (stage >= Stage.Initialized && hasHook(definition, 'destroy')) yield* runHooksDown(activation, 'destroy');
  if (activation.requests) yield* cleanUp(activation, 'cleanUps');
  if (instance.dependencies.some(hasBindings))
    for (const dependency of instance.dependencies) yield* retract(activation, dependency);
  if (activation.requests) yield* cleanUp(activation, 'cleanUps');
  instance.endActivation();
}

const hasBindings = ({ bindings }: Dependency): boolean => bindings !== undefined;

function* retractOptional(activation: Activation): Transition {
  for (const dependency of activation.instance.dependencies) {
    if (dependency.spec.required || !dependency.spec.callbacks) continue;
    yield* retract(activation, dependency);
    // With no field, it has nothing left that could use the provider.
    if (!dependency.spec.set) dependency.unbind();
  }
}

function* releaseLate(activation: Activation): Transition {
  for (const dependency of activation.instance.dependencies) {
    if (!dependency.late) continue;
    yield* surrender(activation, dependency, () => true);
    dependency.unbind();
  }
}

/** Waits until nobody holds its services, and its children have ended. */
function* drain(activation: Activation): Transition {
  const { instance } = activation;
  while (instance.stopBlockers) {
    const dependency = instance.dependencies.find(({ surrendering }) => surrendering);
    if (dependency) yield* giveUp(activation, dependency);
    else yield BLOCKED;
  }
}

function* giveUp(activation: Activation, dependency: Dependency): Transition {
  const holds = dependency.surrendering as Set<Hold>;
  dependency.surrendering = undefined;
  yield* surrender(activation, dependency, (hold) => holds.has(hold));
}

function* cleanUp(activation: Activation, list: 'cleanUps' | 'startCleanUps'): Transition {
  const { asked } = activation;
  for (let next = asked[list]?.pop(); next; next = asked[list]?.pop())
    yield* perform(activation, 'a clean-up', 'reported', next);
}
