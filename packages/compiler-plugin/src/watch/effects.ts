// Statements that act when a module is loaded. Loading the module again would repeat them, and undo nothing.
import { unwrap } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';

const COLLECTION = /^(Array|Map|Set|WeakMap|WeakSet)$/;

const isAccess = (node: ts.Node): node is ts.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

const isAssignment = (node: ts.Node): node is ts.BinaryExpression =>
  ts.isBinaryExpression(node) &&
  node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
  node.operatorToken.kind <= ts.SyntaxKind.LastAssignment;

/** A variable of the module's own, or a part of something that the module has made itself. */
function isOwn({ checker }: Scope, target: ts.Expression, isChangedInside: boolean): boolean {
  let root = unwrap(target);
  while (isAccess(root)) root = unwrap(root.expression);
  const declaration = checker.getSymbolAtLocation(root)?.valueDeclaration;
  if (!ts.isIdentifier(root) || declaration?.getSourceFile() !== target.getSourceFile()) return false;
  if (!isChangedInside || ts.isClassDeclaration(declaration) || ts.isFunctionDeclaration(declaration)) return true;
  const value = ts.isVariableDeclaration(declaration) && declaration.initializer && unwrap(declaration.initializer);
  return Boolean(
    value && (ts.isNewExpression(value) || ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value)),
  );
}

/** A directive, a line for the console, or the filling of the module's own table. */
function isHarmless(scope: Scope, written: ts.Expression): boolean {
  const expression = unwrap(written);
  if (ts.isStringLiteral(expression)) return true;
  if (isAssignment(expression)) return isOwn(scope, expression.left, isAccess(unwrap(expression.left)));
  if (!ts.isCallExpression(expression) || !ts.isPropertyAccessExpression(expression.expression)) return false;
  const receiver = expression.expression.expression;
  if (ts.isIdentifier(receiver) && receiver.text === 'console') return true;
  const type = scope.checker.getTypeAtLocation(receiver).getSymbol();
  const fills = /^(add|push|set)$/.test(expression.expression.name.text) && COLLECTION.test(type?.name ?? '');
  return fills && scope.isStandard(type) && isOwn(scope, receiver, true);
}

/** The line of the first, if there is one. The values of declarations are taken to have no effect. */
export function effectIn(scope: Scope, file: ts.SourceFile): number | undefined {
  const find = (node: ts.Node): ts.Node | undefined => {
    if (ts.isFunctionLike(node)) return undefined;
    if (ts.isExpressionStatement(node)) return isHarmless(scope, node.expression) ? undefined : node;
    return ts.forEachChild(node, find);
  };
  const found = find(file);
  return found && file.getLineAndCharacterOfPosition(found.getStart(file)).line + 1;
}
