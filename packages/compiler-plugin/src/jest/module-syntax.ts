// Syntax that CommonJS has no form for. Jest would only say "unexpected token", and suggest Babel.
import ts from '../load-typescript.cjs';

const awaits = (node: ts.Node): boolean =>
  ts.isAwaitExpression(node) ||
  (ts.isForOfStatement(node) && node.awaitModifier !== undefined) ||
  (ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.AwaitUsing);

const isImportMeta = (node: ts.Node): boolean =>
  ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword;

/** The first such thing in the file, in words. */
export function moduleSyntaxIn(file: ts.SourceFile): { readonly what: string; readonly line: number } | undefined {
  const at = (node: ts.Node, what: string) => ({
    what,
    line: file.getLineAndCharacterOfPosition(node.getStart(file)).line + 1,
  });
  const find = (node: ts.Node, isTop: boolean): ReturnType<typeof moduleSyntaxIn> => {
    if (isImportMeta(node)) return at(node, 'import.meta');
    if (isTop && awaits(node)) return at(node, 'await outside a function');
    return ts.forEachChild(node, (child) => find(child, isTop && !ts.isFunctionLike(node)));
  };
  return /\.m[jt]s$/.test(file.fileName) ? { what: 'A .mts file', line: 1 } : find(file, true);
}
