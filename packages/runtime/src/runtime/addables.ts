// Turns what is passed to `add` into the specs that run.
import { specOfBuilder } from '../builder/builder.js';
import { builderOf } from '../builder/entry-points.js';
import { HANDLER, type Handler } from '../builder/handler.js';
import { templateOf } from '../deployments/scopes.js';
import { hooksOf } from '../descriptors/members.js';
import { isComponentClass, specOfClass } from '../descriptors/read.js';
import { compose } from '../model/composition.js';
import type { ComponentSpec } from '../model/definition.js';
import { isPlainObject } from '../properties.js';
import { withSame } from '../spec-edits.js';
import { kindOf, MortiseError, messageOf, refuse } from '../support/errors.js';
import { withLayer } from './forwarded.js';

const isHandler = (value: unknown): value is Handler => typeof (value as Handler | undefined)?.[HANDLER] === 'function';

/** For a class or a builder. */
export const specOfOne = (addable: unknown): ComponentSpec | undefined =>
  typeof addable === 'function' ? specOfClass(addable) : specOfBuilder(addable);

/** What tells that a definition is the very same: its class, which is read anew each time, or else its spec. */
export const sourceOf = (addable: unknown, spec: ComponentSpec): object =>
  typeof addable === 'function' ? addable : spec;

export interface Addables {
  readonly definitions: readonly ComponentSpec[];
  /** One for each definition. */
  readonly sources: readonly object[];
  readonly handlers: readonly Handler[];
}

export function readAddables(addables: readonly unknown[]): Addables {
  const definitions: ComponentSpec[] = [];
  const sources: object[] = [];
  const handlers: Handler[] = [];
  // A barrel may export again what another module does.
  const exported = new Set<unknown>();
  const read = (addable: unknown): void => {
    const definition = specOfOne(addable);
    if (definition) {
      definitions.push(definition);
      sources.push(sourceOf(addable, definition));
    } else if (Array.isArray(addable)) for (const item of addable) read(item);
    else if (isHandler(addable)) handlers.push(addable);
    else for (const item of exportsOf(addable)) if (!exported.has(item) && exported.add(item)) read(item);
  };
  read(addables);
  return { definitions, sources, handlers };
}

const MOST_NESTING = 8;

/** An exported array counts for the components in it. All else that a module exports is none of our business. */
function exportsOf(module: unknown): unknown[] {
  const exported = isPlainObject(module) ? Object.values(module).flat(MOST_NESTING) : undefined;
  const found = exported?.filter((value) => specOfBuilder(value) || isHandler(value) || isComponentClass(value));
  if (found?.length) return found;
  const what = found ? 'A module or object that was added has no components in it.' : `Cannot add ${kindOf(module)}.`;
  const fix =
    'Add exported @Component classes, or builders. To publish a ready object, use runtime.register(key, object).';
  refuse(what, module instanceof Promise ? 'Await the import first.' : fix, 'not-a-component');
}

/** Lets the handlers extend a spec, adds the runtime's `same`, and then resolves its composition and scope. */
export function finish(
  given: ComponentSpec,
  handlers: readonly Handler[],
  same: readonly string[] | undefined,
): ComponentSpec {
  let definition = handlers.length === 0 ? given : handlers.reduce(extend, given);
  if (same && definition.traits.same?.length !== 0) definition = withSame(definition, same);
  const { name, provides, implementation, traits } = definition;
  const { factory, value, scope } = traits;
  if (provides !== undefined && !implementation && !factory && value === undefined) {
    const fix = 'Call useClass, useFactory or useValue on its builder.';
    refuse(`${name} provides a service, but nothing says how to make it.`, fix);
  }
  if (traits.parts) definition = compose(definition, traits.parts, hooksOf);
  if (traits.forwarder) definition = withLayer(definition, traits.forwarder);
  if (!scope) return definition;
  if (provides === undefined || value !== undefined) {
    refuse(
      `${name} has the scope ${scope}, but ${provides === undefined ? 'provides nothing' : 'uses one ready object'}.`,
      'Leave out the scope.',
    );
  }
  return templateOf(definition);
}

function extend(definition: ComponentSpec, handler: Handler): ComponentSpec {
  try {
    return specOfBuilder(handler[HANDLER](builderOf(definition))) ?? definition;
  } catch (cause) {
    const what = `The handler ${handler.name} refused ${definition.name}: ${messageOf(cause)}`;
    throw new MortiseError('invalid-definition', { what, cause });
  }
}
