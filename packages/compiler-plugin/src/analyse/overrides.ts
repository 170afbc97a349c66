// An aspect with `forward` has only some members of its service, so `implements` cannot tell a misspelt one.

import { annotationsOn } from '../detect/decorators.js';
import { mortiseNameOf } from '../detect/mortise-names.js';
import { Mistake } from '../diagnostics/mistake.js';
import { notForwarded, strayOverride, unfitOverride } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { requireIdentity, type ServiceIdentity } from '../services/keys.js';
import type { ComponentSite } from './handlers/handler.js';

const PARTS = ['Partial', 'Pick', 'Omit'];

/** The `T` of `implements Partial<T>`, and of its like. */
export function partlyImplemented({ scope, view }: ComponentSite): ServiceIdentity | undefined {
  const { checker } = scope;
  const clause = view.node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword);
  for (const { expression, typeArguments: [written] = [] } of clause?.types ?? []) {
    const symbol = checker.getSymbolAtLocation(expression);
    const isPart = scope.isStandard(symbol)
      ? PARTS.includes(symbol?.name ?? '')
      : mortiseNameOf(scope, expression) === 'Overrides';
    if (written && isPart) return requireIdentity(scope, checker.getTypeFromTypeNode(written), written, written);
  }
  return undefined;
}

const isPublic = ({ name, valueDeclaration: declaration }: ts.Symbol): boolean =>
  !name.startsWith('#') &&
  !(declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);

const isSymbolKeyed = ({ name }: ts.Symbol): boolean => name.startsWith('__@');

/** A method or accessor of the user's own, which neither the runtime nor a symbol has a use for. */
function looksLikeOverride({ scope, view, attributes }: ComponentSite, member: ts.Symbol): boolean {
  const declarations = member.declarations ?? [];
  return (
    isPublic(member) &&
    !isSymbolKeyed(member) &&
    (Boolean(member.flags & ts.SymbolFlags.Accessor) || view.signaturesOf(member).length > 0) &&
    !declarations.some((each) => each.getSourceFile().isDeclarationFile || annotationsOn(scope, each).length > 0) &&
    ![attributes.get('field')?.value, ...Object.values(view.callbacks(attributes))].includes(member.name)
  );
}

export function checkOverrides(site: ComponentSite, service: ts.Type): void {
  const { scope, view, attributes } = site;
  const { checker } = scope;
  const name = checker.typeToString(service);
  const wanted = new Map(
    service.getProperties().flatMap((member) => (isPublic(member) ? [[member.name, member] as const] : [])),
  );
  const names = [...wanted.values()].flatMap((member) => (isSymbolKeyed(member) ? [] : member.name));
  const report = (mistake: Mistake): void => void scope.diagnostics.push(mistake.diagnostic);
  const isOpen = service.getStringIndexType() !== undefined;

  for (const member of view.type.getProperties()) {
    const declaration = member.valueDeclaration;
    const isOwn = declaration && ts.findAncestor(declaration, (node) => node === view.node);
    const at = (isOwn && ts.getNameOfDeclaration(declaration)) || view.at;
    const overridden = wanted.get(member.name);
    if (!overridden) {
      const type = checker.getTypeOfSymbol(member);
      if (!isOpen && type !== service && looksLikeOverride(site, member))
        report(new Mistake(at, strayOverride(name, member.name, names)));
      continue;
    }
    const [own, theirs] = [checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(overridden)];
    if (isPublic(member) && (view.type.typeParameters || checker.isTypeAssignableTo(own, theirs))) continue;
    const found = isPublic(member) ? checker.typeToString(own) : 'not public';
    report(new Mistake(at, unfitOverride(name, checker.symbolToString(member), found, checker.typeToString(theirs))));
  }

  const forward = attributes.get('forward');
  if (!forward || !Array.isArray(forward.value)) return;
  const listed = forward.value.filter((each) => typeof each === 'string');
  for (const each of isOpen ? [] : listed)
    if (!wanted.has(each)) report(new Mistake(forward.node, strayOverride(name, each, names)));
  // What is not a constant string may be any member, or a symbol.
  if (listed.length < forward.value.length) return;
  const has = new Set([...listed, ...view.type.getProperties().map((member) => member.name)]);
  const missing = [...wanted.values()]
    .filter((member) => !has.has(member.name) && !(member.flags & ts.SymbolFlags.Optional))
    .map((member) => checker.symbolToString(member));
  if (missing.length > 0) report(new Mistake(view.at, notForwarded(view.name, name, missing)));
}
