import { type Dependency, isMissing } from '../dependencies/dependency.js';
import { type Constructor, constructWith, valuesOfArguments } from '../dependencies/plain-arguments.js';
import { hasHook, hooksIn, PHASE_BITS } from '../model/component-spec.js';
import type { ComponentTraits } from '../model/definition.js';
import { withSettings } from '../model/named.js';
import { NONE } from '../support/bag.js';
import { kindOf, refuse } from '../support/errors.js';
import { type Activation, Stage } from './activation.js';
import { isStopping, isUndisturbed, perform, performNow, runHooksUp, THREW } from './calls.js';
import { contextOf } from './context.js';
import { AGAIN, type Next, type Transition } from './runner.js';
import { nextWiring, WIRED } from './wiring.js';

/**
 * Rule L2, one step at a time: the instance looks again after each. Before a step come the fields and the callbacks of
 * dependencies that are due at that stage. A stage that has nothing to call is passed at once.
 */
export function start(activation: Activation): Next {
  const { instance } = activation;
  const { traits, hook } = instance.definition;
  const phases = hook?.phases ?? 0;
  // Once nothing is left to wire at any stage, the dependencies need not be looked at again.
  for (let wired = instance.expanded === NONE; ; ) {
    const wiring: Next | typeof WIRED = wired ? WIRED : nextWiring(activation);
    if (wiring && wiring !== WIRED) return wiring;
    wired = wiring === WIRED;
    switch (activation.stage) {
      // 1. The constructor.
      case Stage.Building:
        if (traits.factory && !instance.slot?.object) return timed(activation, 'factory');
        performNow(activation, 'its constructor', 'fatal', construct);
        if (!wired || isStopping(activation) || !isUndisturbed(activation)) return AGAIN;
        if (!(phases & (PHASE_BITS.init | PHASE_BITS.start) || traits.named || instance.sameValues))
          activation.stage = Stage.Started;
        break;
      // 2. The fields and required callbacks have had their turn. 3. `init`.
      case Stage.Built:
        if (phases & PHASE_BITS.init || traits.named) return timed(activation, 'init');
        activation.stage = Stage.Initialized;
        break;
      // Then the required dependencies that `init` added.
      case Stage.Initialized: {
        const waiting = !!instance.sameValues?.missing || (!wired && instance.expanded.some(isAwaited));
        instance.awaitLate(waiting);
        if (waiting) return undefined;
        activation.stage = Stage.Binding;
        break;
      }
      // 4. `start`.
      case Stage.Binding:
        activation.beginRun();
        if (phases & PHASE_BITS.start) return timed(activation, 'start');
        if (wired) activation.stage = Stage.Started;
        else started(activation);
        break;
      // 5. The optional callbacks have had their turn. 6. Publication, then `registered`.
      case Stage.Started:
        if (traits.wrappers && activation.requests?.wrapped === undefined)
          return performNow(activation, 'a wrapper', 'fatal', wrap);
        activation.stage = Stage.Published;
        instance.publish(activation.requests?.wrapped ?? activation.object);
        if (!instance.publication || !(phases & PHASE_BITS.registered)) return undefined;
        return runHooksUp(activation, 'registered', 'reported');
      // It is active, and only its wiring changes.
      default:
        if (activation.propertiesStale) instance.republish();
        return undefined;
    }
  }
}

function* timed(activation: Activation, step: keyof typeof TIMED): Transition {
  const from = performance.now();
  yield* TIMED[step](activation);
  const { asked } = activation;
  const others = asked.timings?.filter((timing) => timing.step !== step) ?? NONE;
  asked.timings = [...others, { step, from, to: performance.now() }];
}

const TIMED = { factory: callFactory, init: initialize, start: runStart };
const isAwaited = (dependency: Dependency): boolean => dependency.late === true && isMissing(dependency);

function argumentsOf(activation: Activation): unknown[] {
  const { plainArguments, expanded, definition } = activation.instance;
  const values = plainArguments ? valuesOfArguments(plainArguments) : valuesOf(expanded);
  if (definition.traits.contextAt)
    for (const position of definition.traits.contextAt) values[position] = contextOf(activation);
  return values;
}

function valuesOf(dependencies: readonly Dependency[]): unknown[] {
  // Made at its size: an array that grows reserves far more.
  const values = new Array<unknown>(dependencies.length);
  let count = 0;
  for (let i = 0; i < dependencies.length; i++) {
    const dependency = dependencies[i] as Dependency;
    const { position } = dependency.spec;
    if (position === undefined) continue;
    values[position] = dependency.value;
    if (position >= count) count = position + 1;
  }
  if (count < values.length) values.length = count;
  return values;
}

/** An object with a `then` method is not awaited here: only a factory's result is. */
function construct(activation: Activation): void {
  const { definition, slot, plainArguments } = activation.instance;
  const Class = definition.implementation as Constructor | undefined;
  const ready = slot?.object ?? definition.traits.value;
  if (ready !== undefined || !Class) built(activation, ready ?? {});
  else if (!plainArguments || definition.traits.contextAt) built(activation, new Class(...argumentsOf(activation)));
  else built(activation, constructWith(Class, plainArguments));
}

function* callFactory(activation: Activation): Transition {
  const factory = activation.instance.definition.traits.factory as NonNullable<ComponentTraits['factory']>;
  const object = yield* perform(activation, 'its factory', 'abortable', () => factory(...argumentsOf(activation)));
  if (object === THREW) return;
  if (object !== undefined && object !== null) {
    built(activation, object);
    if (isStopping(activation)) passEmptyStages(activation);
  } else {
    const complain = (): never => refuse(`it returned ${kindOf(object)}.`, "Return the component's object.");
    performNow(activation, 'its factory', 'fatal', complain);
  }
}

/** What a factory has opened is closed by `stop` or `destroy`. So an object that comes too late, but whole, is owed them. */
function passEmptyStages(activation: Activation): void {
  const { definition, expanded } = activation.instance;
  const needsMore = expanded.some(({ spec }) => spec.position === undefined && !spec.watchOnly);
  if (needsMore || activation.instance.error || definition.traits.named || hasHook(definition, 'init')) return;
  activation.stage = hasHook(definition, 'start') ? Stage.Initialized : Stage.Started;
}

function built(activation: Activation, object: unknown): void {
  activation.object = object;
  activation.stage = Stage.Built;
  if ((activation.instance.definition.hook?.phases ?? 0) & PHASE_BITS.inject)
    performNow(activation, 'the injection of its context', 'fatal', inject);
}

function inject(activation: Activation): void {
  const { instance, object } = activation;
  for (const { run } of hooksIn(instance.definition, 'inject').reverse()) run(object, contextOf(activation));
}

function* initialize(activation: Activation): Transition {
  const results = yield* runHooksUp(activation, 'init', 'abortable');
  if (results === THREW) return;
  activation.stage = Stage.Initialized;
  const { instance } = activation;
  const { named } = instance.definition.traits;
  if (!named || isStopping(activation)) return;
  performNow(activation, 'init', 'fatal', () => {
    for (const spec of withSettings(named, results)) instance.addLate(spec);
  });
}

function* runStart(activation: Activation): Transition {
  if ((yield* runHooksUp(activation, 'start', 'abortable')) !== THREW) started(activation);
}

function started(activation: Activation): void {
  activation.stage = Stage.Started;
  activation.instance.expanded.forEach(lineUpIfOptional);
}

function lineUpIfOptional({ spec, bindings }: Dependency): void {
  if (bindings && !spec.required) bindings.lineUp();
}

function wrap(activation: Activation): void {
  let wrapped = activation.object;
  for (const wrapper of activation.instance.definition.traits.wrappers ?? NONE)
    wrapped = wrapper(wrapped, contextOf(activation)) ?? wrapped;
  activation.asked.wrapped = wrapped;
}
