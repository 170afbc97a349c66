// Turns what is passed to `add` into the blueprints that run.
import { BUILDER, type ComponentBuilder } from '../builder/builder.js';
import { builderOf } from '../builder/entry-points.js';
import { HANDLER, type Handler } from '../builder/handler.js';
import { templateOf } from '../components/scopes.js';
import { blueprintOfClass, isComponentClass } from '../descriptors/blueprint.js';
import { hooksOf } from '../descriptors/members.js';
import { compose } from '../model/composition.js';
import type { Blueprint } from '../model/definition.js';
import { isPlainObject } from '../model/properties.js';
import { refuse } from '../model/specs.js';
import { kindOf, MortiseError, messageOf } from '../support/errors.js';

export interface Addition {
  readonly blueprints: Blueprint[];
  readonly handlers: Handler[];
}

const has = (value: unknown, brand: symbol): boolean => typeof value === 'object' && value !== null && brand in value;
const isBuilder = (value: unknown): value is ComponentBuilder => has(value, BUILDER);
const isHandler = (value: unknown): value is Handler => has(value, HANDLER);

export function readAddables(addables: readonly unknown[]): Addition {
  const addition: Addition = { blueprints: [], handlers: [] };
  // A barrel may export again what another module does.
  let exported: Set<unknown> | undefined;
  const read = (addable: unknown): void => {
    if (isBuilder(addable)) addition.blueprints.push(addable.definition);
    else if (typeof addable === 'function') addition.blueprints.push(blueprintOfClass(addable));
    else if (Array.isArray(addable)) for (const item of addable) read(item);
    else if (isHandler(addable)) addition.handlers.push(addable);
    else {
      exported ??= new Set();
      for (const item of exportsOf(addable)) if (!exported.has(item) && exported.add(item)) read(item);
    }
  };
  read(addables);
  return addition;
}

function exportsOf(module: unknown): unknown[] {
  const found = isPlainObject(module)
    ? Object.values(module).filter((value) => isBuilder(value) || isHandler(value) || isComponentClass(value))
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
  let blueprint = given;
  for (const handler of handlers) blueprint = extend(blueprint, handler);
  const { name, provides, implementation, factory, value, scope, traits } = blueprint;
  if (provides.length > 0 && !implementation && !factory && value === undefined) {
    refuse(
      `${name} provides a service, but nothing says how to make it.`,
      'Call useClass, useFactory or useValue on its builder.',
    );
  }
  if (traits.parts) blueprint = compose(blueprint, traits.parts, hooksOf);
  if (scope === 'singleton') return blueprint;
  if (provides.length === 0 || value !== undefined) {
    refuse(
      `${name} has the scope ${scope}, but ${provides.length === 0 ? 'provides nothing' : 'uses one ready object'}.`,
      'Leave out the scope.',
    );
  }
  return templateOf(blueprint);
}

function extend(blueprint: Blueprint, handler: Handler): Blueprint {
  try {
    const result: unknown = handler[HANDLER](builderOf(blueprint));
    return isBuilder(result) ? result.definition : blueprint;
  } catch (cause) {
    throw new MortiseError('invalid-definition', {
      what: `The handler ${handler.name} refused ${blueprint.name}: ${messageOf(cause)}`,
      cause,
    });
  }
}
