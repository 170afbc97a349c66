import type { Scope } from '../detect/scope.js';
import { Mistake } from '../diagnostics/mistake.js';
import { unclearParameters } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { Unnamed } from '../services/ids.js';
import { identify, keyOfType } from '../services/keys.js';
import { instanceTypeOf, lineageOf } from '../services/provided.js';
import type { ClassView } from './class-view.js';
import type { ParameterModel } from './model.js';
import { elementOf, isContext, type Slot } from './slots.js';

const hasUntypedBase = ({ scope, node }: ClassView): boolean =>
  lineageOf(scope, node).some((ancestor) =>
    instanceTypeOf(scope, ancestor.node)
      .getBaseTypes()
      ?.some(({ flags }) => flags & ts.TypeFlags.Any),
  );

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
  const last = slots.at(-1);
  if (last?.rest) throw new Mistake(last.at, unclearParameters(name, 'has a rest parameter'));
  if (!factoryMethod && !signature.declaration && hasUntypedBase(view)) {
    throw new Mistake(view.at, unclearParameters(name, 'is inherited from a class that has no types'));
  }
  return slots;
}

/** `dates: Date[] = []` keeps its default, which an empty list of services would replace. */
function isServiceType(scope: Scope, type: ts.Type, isElement: boolean, written?: ts.Node): boolean {
  // So does a list of plain data under an alias such as `typeof sample`.
  const hasMethods = type
    .getProperties()
    .some((each) => scope.checker.getTypeOfSymbol(each).getCallSignatures().length > 0);
  const identity = identify(scope, type, isElement && !hasMethods ? undefined : written);
  return (
    !(identity instanceof Unnamed) &&
    ((identity.classDeclaration !== undefined && !isElement) || !scope.isStandard(identity.named.symbol))
  );
}

function describeParameter(scope: Scope, slot: Slot): ParameterModel {
  if (isContext(scope, slot)) return { kind: 'context' };
  const { type, collection } = elementOf(scope, slot.type);
  if (slot.optional && !isServiceType(scope, type, collection !== undefined, slot.written)) return { kind: 'omitted' };
  const service = keyOfType(scope, type, slot.at, slot.written);
  return { kind: 'service', name: slot.name, node: slot.at, service, optional: slot.optional, collection };
}

export function describeParameters(scope: Scope, slots: readonly Slot[], targets: readonly Slot[]): ParameterModel[] {
  return slots.flatMap((slot) =>
    targets.includes(slot) ? { kind: 'target' as const } : (scope.attempt(() => describeParameter(scope, slot)) ?? []),
  );
}
