// Finds the tags of a declaration. TypeScript reads only its last comment, and only one that starts a line.
import { Mistake } from '../diagnostics/mistake.js';
import { strayTag } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { isEnforced, type Tag } from './tags.js';

const takesTags = (node: ts.Node): boolean =>
  ts.isTypeElement(node) ||
  ts.isObjectLiteralElement(node) ||
  ts.isPropertyDeclaration(node) ||
  ts.isNamedTupleMember(node) ||
  ts.isDeclarationStatement(node);

function commentsBefore(node: ts.Node): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  const sameLine = node.pos > 0 ? ts.getTrailingCommentRanges(text, node.pos) : undefined;
  return [...(sameLine ?? []), ...(ts.getLeadingCommentRanges(text, node.pos) ?? [])];
}

/** One that ends a line of code may as well be meant for that line. */
function isAbout(node: ts.Node, { pos, end }: ts.CommentRange): boolean {
  const { text, isDeclarationFile } = node.getSourceFile();
  if (!text.startsWith('/**', pos)) return false;
  // In a declaration file, tsc has moved each member to a line of its own, and left its comment behind.
  if (isDeclarationFile || node.pos === 0) return true;
  return (
    /[\r\n]/.test(text.slice(node.pos, pos)) ||
    !/[\r\n]/.test(text.slice(end, node.getStart())) ||
    text.slice(0, pos).trimEnd().endsWith('{')
  );
}

const tagOf = (tag: ts.JSDocTag, at: ts.Node): Tag => ({
  name: tag.tagName.text,
  text: ts.getTextOfJSDocComment(tag.comment)?.trim() ?? '',
  at: at.getSourceFile().isDeclarationFile ? undefined : at,
});

function parse(comment: string, at: ts.Node): Tag[] {
  if (!comment.includes('@')) return [];
  const [statement] = ts.createSourceFile('tags.ts', `${comment}\nlet a;`, ts.ScriptTarget.Latest, true).statements;
  return statement ? ts.getJSDocTags(statement).map((tag) => tagOf(tag, at)) : [];
}

export function tagsOn(node: ts.Node): Tag[] {
  const attached = ts.getJSDocTags(node);
  const { text } = node.getSourceFile();
  const missed = (takesTags(node) ? commentsBefore(node) : [])
    .filter((comment) => isAbout(node, comment) && !attached.some(({ pos }) => pos >= comment.pos && pos < comment.end))
    .flatMap(({ pos, end }) => parse(text.slice(pos, end), ts.getNameOfDeclaration(node as ts.Declaration) ?? node));
  return [...missed, ...attached.map((tag) => tagOf(tag, tag.tagName))];
}

/** The JSDoc comments between a node and the code before it on that line. */
export function commentsOnLineOf(node: ts.Node): string[] {
  const { text } = node.getSourceFile();
  const comments = ts.getTrailingCommentRanges(text, node.pos) ?? [];
  return comments.filter((comment) => isAbout(node, comment)).map(({ pos, end }) => text.slice(pos, end));
}

export const tagsOf = (symbol: ts.Symbol | undefined): Tag[] => (symbol?.declarations ?? []).flatMap(tagsOn);

function strayIn(comment: string, token: ts.Node): string | undefined {
  if (comment.startsWith('/**')) return parse(comment, token).find(isEnforced)?.name;
  return /^\/[/*]\s*@secret\s*(\*\/)?$/.test(comment) ? 'secret' : undefined;
}

const checked = new WeakSet<ts.Node>();

/** Refuses a tag in the declaration of a type that is on nothing, and so would be lost. */
export function refuseStrayTags(declaration: ts.Node): void {
  const { text, isDeclarationFile } = declaration.getSourceFile();
  if (isDeclarationFile || checked.has(declaration) || !declaration.getFullText().includes('@')) return;
  const visit = (node: ts.Node): void => {
    const children = node.getChildren().filter((child) => !ts.isJSDoc(child));
    children.forEach(visit);
    if (children.length > 0 || node.pos === node.end) return;
    const owner = ts.findAncestor(node, (each) => (each.pos === node.pos ? takesTags(each) : 'quit'));
    for (const comment of commentsBefore(node)) {
      const name = owner && isAbout(owner, comment) ? undefined : strayIn(text.slice(comment.pos, comment.end), node);
      if (name) throw new Mistake(node, strayTag(name), comment);
    }
  };
  visit(declaration);
  checked.add(declaration);
}
