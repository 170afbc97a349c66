// The tagged aliases that a piece of syntax leads to, however it uses them.
import type { Scope } from '../detect/scope.js';
import { typeNameIn } from '../detect/type-names.js';
import ts from '../load-typescript.cjs';
import { tagsOf } from './comments.js';
import { isEnforced } from './tags.js';
import type { Syntax } from './written-types.js';

export function taggedAliasesIn(scope: Scope, start: Syntax): ts.Symbol[] {
  const symbols = new Set<ts.Symbol>();
  const pending = new Set([start]);
  for (const { node: root, bindings } of pending) {
    const visit = (node: ts.Node): void => {
      const name = ts.isTypeQueryNode(node)
        ? node.exprName
        : ts.isCallExpression(node)
          ? node.expression
          : typeNameIn(node);
      const found = name && scope.checker.getSymbolAtLocation(name);
      const symbol = found && scope.resolveAlias(found);
      for (const declaration of symbol?.declarations ?? []) {
        const source = bindings.get(declaration)?.source;
        if (source) pending.add(source);
        else if (!symbols.has(symbol as ts.Symbol) && !declaration.getSourceFile().isDeclarationFile)
          pending.add({ node: declaration, bindings: new Map() });
      }
      if (symbol) symbols.add(symbol);
      if (!ts.isBlock(node)) ts.forEachChild(node, visit);
    };
    visit(root);
  }
  return [...symbols].filter(
    (symbol) => symbol.flags & ts.SymbolFlags.TypeAlias && !scope.isStandard(symbol) && tagsOf(symbol).some(isEnforced),
  );
}
