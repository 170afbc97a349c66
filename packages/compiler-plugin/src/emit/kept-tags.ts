import ts from '../load-typescript.cjs';
import { commentsOnLineOf } from '../schema/comments.js';

/** TypeScript leaves a comment that follows `{` out of declaration files, and a library would lose its `@secret`. */
export const keepTags: ts.TransformerFactory<ts.SourceFile | ts.Bundle> = (context) => {
  const visit = (node: ts.Node): void => {
    const original = ts.getParseTreeNode(node);
    const isFirst = original && ts.isTypeElement(original) && original.getSourceFile().text[original.pos - 1] === '{';
    for (const comment of isFirst ? commentsOnLineOf(original) : [])
      ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, comment.slice(2, -2), true);
    ts.forEachChild(node, visit);
  };
  return (file) => {
    if (!context.getCompilerOptions().removeComments) visit(file);
    return file;
  };
};
