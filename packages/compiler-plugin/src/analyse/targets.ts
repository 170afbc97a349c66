// How an aspect or adapter receives the thing that it exists for.

import type { Attribute } from '../detect/attributes.js';
import { annotationsOn } from '../detect/decorators.js';
import type { Scope } from '../detect/scope.js';
import { Mistake } from '../diagnostics/mistake.js';
import { targetNotReceived } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { Unnamed } from '../services/ids.js';
import { identify, type ServiceIdentity, sameService, serviceTypeOfKey } from '../services/keys.js';
import { checkCallbacks } from './callbacks.js';
import type { ComponentSite } from './handlers/handler.js';
import type { ComponentFacts } from './model.js';
import { describeParameters } from './parameters.js';
import type { Slot } from './slots.js';

export interface TargetType {
  readonly name: string;
  readonly type?: ts.Type;
  matches(type: ts.Type): boolean;
}

export const targetOfIdentity = (scope: Scope, target: ServiceIdentity): TargetType => ({
  name: target.id.replace(/[^<>,|&\s#]*#/g, ''),
  type: target.type,
  matches(type) {
    const identity = identify(scope, type);
    return identity instanceof Unnamed ? type === target.type : sameService(identity, target);
  },
});

/** The target that a `service` or `adapteeService` attribute names. */
export function targetOfKey(scope: Scope, key: Attribute): TargetType {
  const target = serviceTypeOfKey(scope, key.type);
  const identity = target && identify(scope, target);
  if (identity && !(identity instanceof Unnamed)) return targetOfIdentity(scope, identity);
  return { name: target ? scope.checker.typeToString(target) : 'service', matches: (type) => type === target };
}

/** The slot that the `field` or `added` attribute points to. */
export function namedReceiver({ view, attributes }: ComponentSite): Slot | undefined {
  const field = view.memberNamedBy(attributes, 'field', 'field');
  const added = view.memberNamedBy(attributes, 'added', 'method');
  return field ? view.slot(field) : added && view.parametersOf(added)[0];
}

export function undecoratedFields({ scope, view }: ComponentSite): Slot[] {
  const isPlain = ({ valueDeclaration: declaration }: ts.Symbol): boolean =>
    declaration !== undefined &&
    ts.isPropertyDeclaration(declaration) &&
    annotationsOn(scope, declaration).length === 0;
  return view
    .members('field')
    .filter(isPlain)
    .map((field) => view.slot(field));
}

function onlyFieldFor(site: ComponentSite, target: TargetType, isOptional: boolean): string | undefined {
  const names = undecoratedFields(site)
    .filter(({ type }) => target.matches(type))
    .map(({ name }) => name);
  const [only] = names;
  if (names.length === 1 || (isOptional && names.length === 0)) return only;
  throw new Mistake(site.view.at, targetNotReceived(site.view.name, target.name, names));
}

/** An aspect that forwards may have no use for its target, so there it `isOptional`. */
export function receiveTarget(site: ComponentSite, target: TargetType, isOptional = false): ComponentFacts {
  const { scope, view, attributes, slots } = site;
  const targets = slots.filter(({ type }) => target.matches(type));
  const callbacks = view.callbacks(attributes);
  checkCallbacks(view, callbacks, target.type);
  const field = view.memberNamedBy(attributes, 'field', 'field')?.name;
  const targetField =
    field ?? (targets.length > 0 || callbacks.added ? undefined : onlyFieldFor(site, target, isOptional));
  return { targetField, callbacks, parameters: describeParameters(scope, slots, targets) };
}
