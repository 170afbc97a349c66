// A composition is one component made of several objects. Its definition is rewritten so that each injection and
// callback reaches the parts too; the lifecycle sees one object.
import { inTurn } from '../support/async.js';
import { hookAfter, hooksIn } from './component-spec.js';
import type { Callback, Callbacks, ComponentSpec, DependencySpec, Hook, Phase } from './definition.js';

type Part = Record<string, unknown>;
type PartsOf = (self: unknown) => Iterable<unknown>;

const PHASES: readonly Phase[] = ['init', 'start', 'registered', 'stop', 'unregistered', 'destroy'];
const DOWN: readonly Phase[] = ['stop', 'unregistered', 'destroy'];

/** What each object's fields were last given, for parts that are made later, as by a configuration callback. */
const injected = new WeakMap<object, Map<string, unknown>>();

/** They are asked for at each use, as they may not all exist at first. */
const partsBesides = (self: unknown, partsOf: PartsOf): Part[] =>
  [...partsOf(self)].filter((part): part is Part => !!part && part !== self);

function inject(self: unknown, partsOf: PartsOf, values: Iterable<[string, unknown]>): void {
  for (const part of partsBesides(self, partsOf))
    for (const [field, value] of values) if (field in part) part[field] = value;
}

function callMethod(part: Part, method: string | undefined, values: unknown[]): unknown {
  const found = method === undefined ? undefined : part[method];
  return typeof found === 'function' ? found.apply(part, values) : undefined;
}

export function shareWithParts(spec: DependencySpec, partsOf: PartsOf): DependencySpec {
  const { set, member, callbacks, methods, configures } = spec;
  if (!set && !callbacks) return spec;
  const setAll = (self: unknown, value: unknown): void => {
    set?.(self, value);
    const values = injected.get(self as object) ?? new Map<string, unknown>();
    injected.set(self as object, values.set(member as string, value));
    inject(self, partsOf, [[member as string, value]]);
  };
  const callAll = (kind: keyof Callbacks): Callback | undefined => {
    const own = callbacks?.[kind];
    if (!own || !methods?.[kind]) return own;
    return (self, ...values) => {
      const forParts = configures ? [values[kind === 'swap' ? 1 : 0]] : values;
      const steps = [
        () => own(self, ...values),
        () => inTurn(partsBesides(self, partsOf), (part) => callMethod(part, methods[kind], forParts)),
      ];
      return inTurn(steps, (step) => step());
    };
  };
  return {
    ...spec,
    set: set && member !== undefined ? setAll : set,
    callbacks: callbacks && {
      added: callAll('added'),
      changed: callAll('changed'),
      removed: callAll('removed'),
      swap: callAll('swap'),
    },
  };
}

/** `hooksOf` gives a part's own decorated methods. Without any, its method has the main object's name, or the phase's. */
export function compose(
  definition: ComponentSpec,
  partsOf: PartsOf,
  hooksOf: (part: object) => readonly Hook[],
): ComponentSpec {
  const forParts = (phase: Phase): Hook => {
    const method = hooksIn(definition, phase).findLast((hook) => hook.method)?.method ?? phase;
    const runOn = (part: Part, context: unknown): unknown => {
      const own = hooksOf(part).filter((hook) => hook.phase === phase);
      return own.length > 0 ? inTurn(own, ({ run }) => run(part, context)) : callMethod(part, method, [context]);
    };
    return {
      phase,
      run: (self, context) => {
        const parts = partsBesides(self, partsOf);
        return DOWN.includes(phase)
          ? tryEach(parts.reverse(), (part) => runOn(part, context))
          : inTurn(parts, (part) => runOn(part, context));
      },
    };
  };
  const catchUp: Hook = { phase: 'init', run: (self) => inject(self, partsOf, injected.get(self as object) ?? []) };
  let hook: Hook | undefined;
  for (const { phase, run, method } of [catchUp, ...hooksIn(definition).reverse(), ...PHASES.map(forParts)])
    hook = hookAfter(hook, phase, run, method);
  const { named } = definition.traits;
  return {
    ...definition,
    dependencies: definition.dependencies.map((spec) => shareWithParts(spec, partsOf)),
    hook,
    traits: { ...definition.traits, named: named?.map((spec) => shareWithParts(spec, partsOf)) },
  };
}

/** One part's error does not keep the others from stopping. They are thrown at the end. */
function tryEach(parts: readonly Part[], call: (part: Part) => unknown): unknown {
  const errors: unknown[] = [];
  const attempt = (part: Part): unknown => {
    try {
      return (call(part) as Promise<unknown> | undefined)?.then?.(undefined, (error) => errors.push(error));
    } catch (error) {
      return void errors.push(error);
    }
  };
  const finish = (): void => {
    if (errors.length > 0)
      throw errors.length === 1 ? errors[0] : new AggregateError(errors, errors.map(String).join('; '));
  };
  return inTurn([() => inTurn(parts, attempt), finish], (step) => step());
}
