// Moves `jest.mock` and its kin to the top of their block, and so above the `require` calls that imports have become.
import ts from '../load-typescript.cjs';

const GLOBALS = '@jest/globals';
const HOISTED = new Set(['mock', 'unmock', 'deepUnmock', 'enableAutomock', 'disableAutomock']);

const importsGlobals = (node: ts.Node): node is ts.ImportDeclaration =>
  ts.isImportDeclaration(node) && (node.moduleSpecifier as ts.StringLiteral).text === GLOBALS;

/** How the file may spell Jest's object. */
function namesOfJest(file: ts.SourceFile): Set<string> {
  const imported = file.statements.filter(importsGlobals).flatMap(({ importClause }) => {
    const bindings = importClause?.namedBindings;
    if (bindings && ts.isNamespaceImport(bindings)) return `${bindings.name.text}.jest`;
    const named = bindings?.elements.filter(({ name, propertyName = name }) => propertyName.text === 'jest');
    return named?.map(({ name }) => name.text) ?? [];
  });
  return new Set(['jest', ...imported]);
}

function spellingOf(node: ts.Node): string {
  if (ts.isPropertyAccessExpression(node)) return `${spellingOf(node.expression)}.${node.name.text}`;
  return ts.isIdentifier(node) ? node.text : '';
}

/** What has to stay in front: directives, and whatever gives the file Jest's object. */
function isPreamble(statement: ts.Statement): boolean {
  if (ts.isExpressionStatement(statement)) return ts.isStringLiteral(statement.expression);
  if (importsGlobals(ts.getOriginalNode(statement))) return true;
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return declarations.some(({ initializer }) => {
    const [first] = initializer && ts.isCallExpression(initializer) ? initializer.arguments : [];
    return first !== undefined && ts.isStringLiteralLike(first) && first.text === GLOBALS;
  });
}

export const hoistMocks: ts.TransformerFactory<ts.SourceFile> = (transformation) => (file) => {
  if (!file.text.includes('jest')) return file;
  const names = namesOfJest(ts.getOriginalNode(file, ts.isSourceFile));
  const isMock = (node: ts.Node): boolean => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
    const { expression: object, name } = node.expression;
    return HOISTED.has(name.text) && (names.has(spellingOf(object)) || isMock(object));
  };
  const isHoisted = (statement: ts.Statement): boolean =>
    ts.isExpressionStatement(statement) && isMock(statement.expression);
  const rankOf = (statement: ts.Statement): number => (isPreamble(statement) ? 0 : isHoisted(statement) ? 1 : 2);

  function visit(original: ts.Node): ts.Node {
    const node = ts.visitEachChild(original, visit, transformation);
    if (!(ts.isSourceFile(node) || ts.isBlock(node)) || !node.statements.some(isHoisted)) return node;
    const sorted = node.statements.toSorted((a, b) => rankOf(a) - rankOf(b));
    const statements = ts.setTextRange(ts.factory.createNodeArray(sorted), node.statements);
    return ts.isBlock(node) ? ts.factory.updateBlock(node, statements) : ts.factory.updateSourceFile(node, statements);
  }
  return visit(file) as ts.SourceFile;
};
