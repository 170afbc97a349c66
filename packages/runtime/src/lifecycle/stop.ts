import type { Dependency } from '../dependencies/dependency.js';
import { PHASE_BITS, soleHookIn } from '../model/component-spec.js';
import { type Activation, Stage } from './activation.js';
import { isUndisturbed, perform, performHookDown, runHooksDown } from './calls.js';
import { AGAIN, BLOCKED, type Next, type Transition } from './runner.js';
import { StopMode } from './transitions.js';
import { retract, surrender } from './wiring.js';

const LATER_PHASES = PHASE_BITS.unregistered | PHASE_BITS.destroy;

/** Most objects are owed one `stop` at most, and wait for nobody. That takes no generator. */
export function stop(activation: Activation): Next {
  const { instance } = activation;
  const phases = instance.definition.hook?.phases ?? 0;
  const needsMore = instance.stopBlockers || activation.requests || phases & LATER_PHASES;
  const { expanded } = instance;
  if (needsMore || instance.stopMode === StopMode.Pause || (expanded.length > 0 && expanded.some(hasBindings)))
    return stopStepByStep(activation);
  if (activation.stage >= Stage.Started && phases & PHASE_BITS.stop) {
    const hook = soleHookIn(instance.definition, 'stop');
    if (!hook) return stopStepByStep(activation);
    // If the instance comes here again, it owes no `stop`.
    activation.stage = Stage.Starting;
    const next = performHookDown(activation, hook);
    if (next !== AGAIN || !isUndisturbed(activation)) return next;
  }
  instance.stopped();
  return AGAIN;
}

/**
 * Rule L3. The instance has already withdrawn its service and emptied its context. Each step is asked for only if it has
 * something to do, since most objects need few of them and a generator costs more than a test.
 */
function* stopStepByStep(activation: Activation): Transition {
  const { instance, stage } = activation;
  const { provides, hook } = instance.definition;
  const phases = hook?.phases ?? 0;
  // 1. Wait until nobody holds its services.
  if (instance.stopBlockers) yield* drain(activation);
  // 2. `removed` for optional dependencies.
  if (instance.expanded.some(hasBindings)) yield* retractOptional(activation);
  // 3. `stop`, and the clean-ups of `start`.
  if (stage >= Stage.Started && phases & PHASE_BITS.stop) yield* runHooksDown(activation, 'stop');
  if (activation.requests) yield* cleanUp(activation, 'startCleanUps');
  // 4. `removed` for the required dependencies that `init` added.
  if (instance.expanded.some(hasBindings))
    for (const dependency of instance.expanded) if (dependency.late) yield* retract(activation, dependency);
  // 5. `unregistered`. A pause ends here (L4), unless a callback on the way has turned it into an end.
  if (stage === Stage.Published && provides !== undefined && phases & PHASE_BITS.unregistered)
    yield* runHooksDown(activation, 'unregistered');
  if (instance.stopMode === StopMode.Pause) yield* releaseLate(activation);
  if (instance.stopMode === StopMode.Pause) return instance.stopped();
  // Then `destroy`, once the children from before `start` have ended, and the other clean-ups.
  if (instance.stopBlockers) yield* drain(activation);
  if (stage >= Stage.Initialized && phases & PHASE_BITS.destroy) yield* runHooksDown(activation, 'destroy');
  if (activation.requests) yield* cleanUp(activation, 'cleanUps');
  // 6. `removed` for the other required dependencies, and what those callbacks deferred.
  if (instance.expanded.some(hasBindings))
    for (const dependency of instance.expanded) yield* retract(activation, dependency);
  if (activation.requests) yield* cleanUp(activation, 'cleanUps');
  instance.stopped();
}

const hasBindings = ({ bindings }: Dependency): boolean => bindings !== undefined;

function* retractOptional(activation: Activation): Transition {
  for (const dependency of activation.instance.expanded) {
    if (dependency.spec.required || !dependency.spec.callbacks) continue;
    yield* retract(activation, dependency);
    // With no field, it has nothing left that could use the provider.
    if (!dependency.spec.set) dependency.unbind();
  }
}

function* releaseLate(activation: Activation): Transition {
  for (const dependency of activation.instance.expanded) {
    if (!dependency.late) continue;
    yield* surrender(activation, dependency, () => true);
    dependency.unbind();
  }
}

/** Waits for the stop blockers. Meanwhile it gives up the holds that it is asked for, to break a cycle (T6). */
function* drain(activation: Activation): Transition {
  const { instance } = activation;
  while (instance.stopBlockers) {
    const dependency = instance.expanded.find(({ surrendering }) => surrendering);
    const holds = dependency?.takeSurrendered();
    if (dependency && holds) yield* surrender(activation, dependency, (hold) => holds.has(hold));
    else yield BLOCKED;
  }
}

function* cleanUp(activation: Activation, list: 'cleanUps' | 'startCleanUps'): Transition {
  const { asked } = activation;
  for (let next = asked[list]?.pop(); next; next = asked[list]?.pop())
    yield* perform(activation, 'a clean-up', 'reported', next);
}
