// Turns what is passed to `add` into the blueprints that run.
import { BUILDER, type ComponentBuilder } from '../builder/builder.js';
import { builderOf } from '../builder/entry-points.js';
import { HANDLER, type Handler } from '../builder/handler.js';
import { templateOf } from '../components/scopes.js';
import { blueprintOfClass, isComponentClass } from '../descriptors/blueprint.js';
import { hooksOf } from '../descriptors/members.js';
import { compose } from '../model/composition.js';
import type { Blueprint } from '../model/definition.js';
import { refuse } from '../model/specs.js';
import { isPlainObject } from '../properties.js';
import { kindOf, MortiseError, messageOf } from '../support/errors.js';

const isBuilder = (value: unknown): value is ComponentBuilder =>
  (value as ComponentBuilder | undefined)?.[BUILDER] === true;
const isHandler = (value: unknown): value is Handler => typeof (value as Handler | undefined)?.[HANDLER] === 'function';

/** For a class or a builder. */
export const blueprintOfOne = (addable: unknown): Blueprint | undefined =>
  typeof addable === 'function' ? blueprintOfClass(addable) : isBuilder(addable) ? addable.blueprint : undefined;

export function readAddables(addables: readonly unknown[]): { blueprints: Blueprint[]; handlers: Handler[] } {
  const blueprints: Blueprint[] = [];
  const handlers: Handler[] = [];
  // A barrel may export again what another module does.
  const exported = new Set<unknown>();
  const read = (addable: unknown): void => {
    const blueprint = blueprintOfOne(addable);
    if (blueprint) blueprints.push(blueprint);
    else if (Array.isArray(addable)) for (const item of addable) read(item);
    else if (isHandler(addable)) handlers.push(addable);
    else for (const item of exportsOf(addable)) if (!exported.has(item) && exported.add(item)) read(item);
  };
  read(addables);
  return { blueprints, handlers };
}

const MOST_NESTING = 8;

/** An exported array counts for the components in it. All else that a module exports is none of our business. */
function exportsOf(module: unknown): unknown[] {
  const found = isPlainObject(module)
    ? Object.values(module)
        .flatMap((value) => (Array.isArray(value) ? value.flat(MOST_NESTING) : [value]))
        .filter((value) => isBuilder(value) || isHandler(value) || isComponentClass(value))
    : [];
  if (found.length > 0) return found;
  throw new MortiseError('not-a-component', {
    what: isPlainObject(module)
      ? 'A module or object that was added has no components in it.'
      : `Cannot add ${kindOf(module)}.`,
    fix:
      module instanceof Promise
        ? 'Await the import first.'
        : 'Add exported @Component classes, or builders. To publish a ready object, use runtime.register(key, object).',
  });
}

/** Lets the handlers extend a blueprint, and then resolves its composition and scope. */
export function finish(given: Blueprint, handlers: readonly Handler[]): Blueprint {
  let blueprint = handlers.length === 0 ? given : handlers.reduce(extend, given);
  const { name, provides, implementation, traits } = blueprint;
  const { factory, value, scope } = traits;
  if (provides !== undefined && !implementation && !factory && value === undefined) {
    refuse(
      `${name} provides a service, but nothing says how to make it.`,
      'Call useClass, useFactory or useValue on its builder.',
    );
  }
  if (traits.parts) blueprint = compose(blueprint, traits.parts, hooksOf);
  if (!scope) return blueprint;
  if (provides === undefined || value !== undefined) {
    refuse(
      `${name} has the scope ${scope}, but ${provides === undefined ? 'provides nothing' : 'uses one ready object'}.`,
      'Leave out the scope.',
    );
  }
  return templateOf(blueprint);
}

function extend(blueprint: Blueprint, handler: Handler): Blueprint {
  try {
    const result: unknown = handler[HANDLER](builderOf(blueprint));
    return isBuilder(result) ? result.blueprint : blueprint;
  } catch (cause) {
    throw new MortiseError('invalid-definition', {
      what: `The handler ${handler.name} refused ${blueprint.name}: ${messageOf(cause)}`,
      cause,
    });
  }
}
