// Finds the names of properties that nothing outside the runtime can know, so that a build may shorten them.
// A name is shortened everywhere or nowhere, and any doubt keeps it.
import ts from 'typescript';

const isPrivate = (declaration) => (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0;

const isField = (node) => ts.isParameterPropertyDeclaration(node, node.parent);

/** Does it declare a member of a class or of a type? */
const isMember = (node) => ts.isClassElement(node) || ts.isTypeElement(node) || isField(node);

const isProperty = (node) => isMember(node) || ts.isObjectLiteralElement(node);

/** As in `Pick<Host, 'gate'>`, which is gone at run time. */
const isTypeArgument = ({ parent }) =>
  ts.isLiteralTypeNode(parent) && ts.findAncestor(parent, (node) => /^(Pick|Omit)$/.test(node.typeName?.text));

function walk(node, visit) {
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

/** The names in these declarations, and in all the types that they lead to. */
function namesReachedFrom(roots, checker, isOwn) {
  const names = new Set();
  const declarations = new Set(roots);
  const follow = (symbol) => {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of target?.declarations ?? []) if (isOwn(declaration)) declarations.add(declaration);
  };
  const visit = (node) => {
    if (ts.isImportDeclaration(node) || (isMember(node) && isPrivate(node))) return;
    if (ts.isConstructorDeclaration(node)) return void node.parameters.filter(isField).forEach(visit);
    if (ts.isIdentifier(node)) {
      if (node.parent.name === node && isProperty(node.parent)) names.add(node.text);
      else follow(checker.getSymbolAtLocation(node));
    }
    // Where a type is written, the code behind it tells nobody anything.
    ts.forEachChild(node, (child) => {
      if (!node.type || (child !== node.initializer && child !== node.body)) visit(child);
    });
  };
  for (const declaration of declarations) visit(declaration);
  return names;
}

/** If the node is the name of a property that is read or written: the declarations of that property. */
function declarationsOfUse(node, checker) {
  const { parent } = node;
  const inType = (type) =>
    (type?.isUnion() ? type.types : [type]).flatMap(
      (each) => (each && checker.getApparentType(each).getProperty(node.text)?.declarations) ?? [],
    );
  if (ts.isPropertyAccessExpression(parent) && parent.name === node)
    return checker.getSymbolAtLocation(node)?.declarations ?? [];
  if (ts.isObjectBindingPattern(parent.parent) && (parent.propertyName ?? parent.name) === node)
    return parent.dotDotDotToken ? undefined : inType(checker.getTypeAtLocation(parent.parent));
  if (!ts.isObjectLiteralExpression(parent.parent) || parent.name !== node) return undefined;
  // With no type that asks for it, a key may be data.
  return inType(checker.getContextualType(parent.parent));
}

/**
 * `boundary` lists the files whose exports and types others rely on. A name is internal if a class or an interface of
 * `files` has it, and it is none of these:
 * - a name that the boundary leads to, or one that a cast spells out, as in `timer as { unref(): void }`
 * - a name that is used anywhere for what is not a property in `files`, or that is also written as a string,
 *   or after a dot in one, which may be code
 * - a name that the engine looks for by itself, as `then` and `toJSON`
 */
export function internalNames(program, files, boundary) {
  const checker = program.getTypeChecker();
  const own = new Set(files);
  const isOwn = (node) => own.has(node.getSourceFile());
  const isOwnProperty = (node) => isOwn(node) && isProperty(node);
  const declared = new Set();
  const kept = new Set(['then', 'toJSON', 'toString', 'valueOf', 'next', 'return', 'throw', 'done', 'handleEvent']);
  for (const file of files)
    walk(file, (node) => {
      if ((ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) && !isTypeArgument(node))
        for (const name of [node.text, ...(node.text.match(/(?<=\.)\w+/g) ?? [])]) kept.add(name);
      if (ts.isAsExpression(node)) walk(node.type, (part) => ts.isTypeElement(part) && kept.add(part.name?.text));
      if (!ts.isIdentifier(node) || ts.isSourceFile(node.parent)) return;
      if (node.parent.name === node && isMember(node.parent)) declared.add(node.text);
      const declarations = declarationsOfUse(node, checker);
      if (declarations && !(declarations.length > 0 && declarations.every(isOwnProperty))) kept.add(node.text);
    });
  const reached = namesReachedFrom(boundary, checker, isOwn);
  return [...declared].filter((name) => !kept.has(name) && !reached.has(name)).sort();
}
