import ts from 'typescript';
import { Mistake } from '../diagnostics/mistake.js';
import { unclearParameters } from '../diagnostics/problems.js';
import { Unnamed } from '../services/ids.js';
import { identify, keyOfType } from '../services/keys.js';
import type { ClassView } from './class-view.js';
import type { ParameterModel } from './model.js';
import type { Scope } from './scope.js';
import { elementOf, isContext, type Slot } from './slots.js';

/** The parameters of the `factoryMethod`, or else of the constructor, which may be inherited. */
export function creationSlots(view: ClassView, factoryMethod: ts.Symbol | undefined): Slot[] {
  const signatures = factoryMethod ? view.signaturesOf(factoryMethod) : view.staticType.getConstructSignatures();
  const [signature] = signatures;
  const name = factoryMethod ? `${view.name}.${factoryMethod.name}` : `the constructor of ${view.name}`;
  if (!signature) return [];
  const slots = signature.parameters.map((parameter) => view.slot(parameter));
  // EventEmitter, Map and their like take options, not services.
  const isStandard = signature.declaration && view.scope.isStandardFile(signature.declaration.getSourceFile());
  if (isStandard && slots.every(({ optional }) => optional)) return [];
  if (signatures.length > 1) throw new Mistake(view.at, unclearParameters(name, 'is overloaded'));
  const last = signature.parameters.at(-1)?.valueDeclaration;
  if (last && ts.isParameter(last) && last.dotDotDotToken) {
    throw new Mistake(slots.at(-1)?.at ?? view.at, unclearParameters(name, 'has a rest parameter'));
  }
  return slots;
}

function isServiceType(scope: Scope, type: ts.Type): boolean {
  const identity = identify(scope, type);
  return (
    !(identity instanceof Unnamed) &&
    (identity.classDeclaration !== undefined || !scope.isStandard(identity.named.symbol))
  );
}

function describeParameter(scope: Scope, slot: Slot): ParameterModel {
  if (isContext(scope, slot)) return { kind: 'context' };
  const { type, collection } = elementOf(scope, slot.type);
  if (slot.optional && !isServiceType(scope, type)) return { kind: 'omitted' };
  const service = keyOfType(scope, type, slot.at);
  return { kind: 'service', name: slot.name, node: slot.at, service, optional: slot.optional, collection };
}

export function describeParameters(scope: Scope, slots: readonly Slot[], targets: readonly Slot[]): ParameterModel[] {
  return slots.flatMap((slot) =>
    targets.includes(slot) ? { kind: 'target' as const } : (scope.attempt(() => describeParameter(scope, slot)) ?? []),
  );
}
