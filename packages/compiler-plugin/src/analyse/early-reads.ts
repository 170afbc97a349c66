// Fields are injected once the object is built, so code that builds it finds them empty.

import { annotationsOn } from '../detect/decorators.js';
import { Mistake } from '../diagnostics/mistake.js';
import { readTooEarly } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import type { ClassView } from './class-view.js';

/** Code that runs while the object is built: the field initialisers, then the constructor. */
function buildingCode({ members }: ts.ClassLikeDeclaration): ts.Node[] {
  const initialisers = members
    .filter(ts.isPropertyDeclaration)
    .filter((field) => !(ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Static))
    .flatMap(({ initializer }) => initializer ?? []);
  return [...initialisers, ...members.filter(ts.isConstructorDeclaration).flatMap(({ body }) => body ?? [])];
}

const isAssigned = (node: ts.Node, { parent } = node): boolean =>
  ts.isBinaryExpression(parent) &&
  parent.left === node &&
  [ts.SyntaxKind.EqualsToken, ts.SyntaxKind.QuestionQuestionEqualsToken].includes(parent.operatorToken.kind);

export function checkEarlyReads(view: ClassView, targetField: string | undefined): void {
  const { scope } = view;
  const assigned = new Set<ts.Symbol>();
  const isInjected = ({ valueDeclaration: field, name }: ts.Symbol): boolean =>
    field !== undefined &&
    ts.isPropertyDeclaration(field) &&
    !field.initializer &&
    (name === targetField || annotationsOn(scope, field).length > 0);
  const visit = (node: ts.Node): void => {
    // A function may well be called later.
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return;
    if (ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword) {
      const field = scope.checker.getSymbolAtLocation(node.name);
      if (!field || assigned.has(field) || !isInjected(field)) return;
      if (isAssigned(node)) assigned.add(field);
      else scope.diagnostics.push(new Mistake(node, readTooEarly(field.name)).diagnostic);
    }
    ts.forEachChild(node, visit);
  };
  buildingCode(view.node).forEach(visit);
}
