import ts from 'typescript';
import { importedFile, specifierOf, specifiersIn } from '../project/imports.js';
import { relativeSpecifier, withOutputExtension } from '../project/paths.js';

/** Completes relative imports such as `./store` and `./stores`, which Node does not resolve in an ES module. */
export function completeSpecifiers(program: ts.Program): ts.TransformerFactory<ts.SourceFile | ts.Bundle> {
  const checker = program.getTypeChecker();
  return (transformation) => (emitted) => {
    if (!ts.isSourceFile(emitted)) return emitted;
    const file = ts.getOriginalNode(emitted, ts.isSourceFile);
    const completed = new Map<string, string>();
    for (const specifier of specifiersIn(file)) {
      const imported = /^\.\.?(\/|$)/.test(specifier.text) ? importedFile(checker, specifier) : undefined;
      const full = imported && relativeSpecifier(file.fileName, withOutputExtension(imported.fileName));
      if (full && full !== specifier.text) completed.set(specifier.text, full);
    }
    if (completed.size === 0) return emitted;

    const specifiers = new Set<ts.Node | undefined>();
    const visit = (node: ts.Node): ts.Node => {
      const full = specifiers.has(node) && ts.isStringLiteralLike(node) && completed.get(node.text);
      if (full) return ts.factory.createStringLiteral(full);
      specifiers.add(specifierOf(node));
      return ts.visitEachChild(node, visit, transformation);
    };
    return ts.visitEachChild(emitted, visit, transformation);
  };
}
