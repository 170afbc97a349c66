import ts from '../load-typescript.cjs';

const classPositions = new WeakMap<ts.SourceFile, ReadonlyMap<string | undefined, number>>();

function isDefinedBy(name: string, { parent: file, pos }: ts.Node): boolean {
  if (!ts.isSourceFile(file)) return false;
  const positions =
    classPositions.get(file) ??
    new Map(file.statements.filter(ts.isClassDeclaration).map((found) => [found.name?.text, found.pos]));
  classPositions.set(file, positions);
  return (positions.get(name) ?? Infinity) <= pos;
}

const KEYWORDS = [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.ThisKeyword];

/** Can the expression be evaluated while `owner` is being defined, with the same result as later? */
export function isSettled(node: ts.Node, owner: ts.ClassLikeDeclaration): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((element) => isSettled(element, owner));
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every(
      (property) =>
        ts.isPropertyAssignment(property) &&
        !ts.isComputedPropertyName(property.name) &&
        isSettled(property.initializer, owner),
    );
  }
  if (ts.isIdentifier(node)) return isDefinedBy(node.text, owner);
  return ts.isLiteralExpression(node) || ts.isArrowFunction(node) || KEYWORDS.includes(node.kind);
}
