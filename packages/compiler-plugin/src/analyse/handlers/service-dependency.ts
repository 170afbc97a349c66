import { Mistake } from '../../diagnostics/mistake.js';
import {
  cannotWait,
  noServiceParameter,
  notAService,
  unrelatedKey,
  unusedDefaultImpl,
} from '../../diagnostics/problems.js';
import ts from '../../load-typescript.cjs';
import { keyOfType, serviceTypeOfKey } from '../../services/keys.js';
import { elementOf, isContext } from '../slots.js';
import { dependencyFacts } from './dependency.js';
import type { MemberHandler, MemberSite } from './handler.js';

function checkDefaultImpl({ attributes }: MemberSite, optional: boolean): void {
  const defaultImpl = attributes.get('defaultImpl');
  // @Init may make a named dependency optional.
  if (!defaultImpl || attributes.has('timeout') || attributes.has('name')) return;
  if ((attributes.get('required')?.value ?? !optional) === true)
    throw new Mistake(defaultImpl.node, unusedDefaultImpl());
}

/** JavaScript cannot block, so only a call that returns a promise can wait for the next provider. */
function checkTemporal({ scope, view, attributes }: MemberSite, service: ts.Type): void {
  const timeout = attributes.get('timeout');
  if (!timeout) return;
  const canWait = (signatures: readonly ts.Signature[]): boolean =>
    signatures.length > 0 && signatures.every((signature) => signature.getReturnType().getProperty('then'));
  const isPublic = ({ valueDeclaration: declaration, name }: ts.Symbol): boolean =>
    !name.startsWith('#') &&
    !(declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const blocking = service
    .getProperties()
    .filter((member) => isPublic(member) && !canWait(view.signaturesOf(member)))
    .map((member) => scope.checker.symbolToString(member));
  const calls = service.getCallSignatures();
  if (calls.length > 0 && !canWait(calls)) blocking.unshift('the function itself');
  if (blocking.length > 0) throw new Mistake(timeout.node, cannotWait(scope.checker.typeToString(service), blocking));
}

export const serviceDependency: MemberHandler = {
  goesOn: ['field', 'method'],
  analyse(site) {
    const { scope, annotation, attributes, member, kind, slot } = site;
    const declared = slot && (kind === 'field' ? elementOf(scope, slot.type).type : slot.type);
    const key = attributes.get('service');
    const keyed = key && serviceTypeOfKey(scope, key.type);
    // A service may itself be a collection.
    if (key && keyed && slot && declared && ![declared, slot.type].some((each) => site.view.areRelated(keyed, each))) {
      const { typeToString } = scope.checker;
      throw new Mistake(key.node, unrelatedKey('service', typeToString(keyed), typeToString(declared)));
    }
    const type = declared ?? keyed;
    const facts = dependencyFacts(site, type);
    checkDefaultImpl(site, facts.optional ?? false);
    if (type) checkTemporal(site, type);
    if (key) return facts;
    if (!slot || !declared) throw new Mistake(annotation.node, noServiceParameter(member.name));
    if (isContext(scope, slot)) {
      throw new Mistake(slot.at, notAService('ComponentContext', 'each instance has its own', 'Use @Inject.'));
    }
    if (kind === 'method' && elementOf(scope, declared).collection) {
      const fix = 'Take one service, or decorate a field to get them all.';
      throw new Mistake(
        slot.at,
        notAService(scope.checker.typeToString(declared), 'a method is called once for each match', fix),
      );
    }
    return { ...facts, service: keyOfType(scope, declared, slot.at, slot.written) };
  },
};
