// A field moves to a new service by itself, but not what a start has taken out of it, such as the routes of a server.
import type { ClassModel } from '../analyse/model.js';
import ts from '../load-typescript.cjs';

const isThis = (node: ts.Node | undefined): boolean => node?.kind === ts.SyntaxKind.ThisKeyword;

/** Anything but a test, the reading of a size, or a call that is given nothing to attach the service to. */
function mayKeep(read: ts.Node, isCollection: boolean): boolean {
  const { parent } = read;
  if (ts.isNonNullExpression(parent)) return mayKeep(parent, isCollection);
  if (ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent)) return false;
  if (!ts.isPropertyAccessExpression(parent)) return true;
  if (isCollection) return !/^(length|size)$/.test(parent.name.text);
  const call = parent.parent;
  if (!ts.isCallExpression(call) || call.expression !== parent) return true;
  const isText = (node: ts.Node): boolean => ts.isLiteralExpression(node) || ts.isTemplateExpression(node);
  return !call.arguments.every(isText);
}

/** The service fields that `@Init` or `@Start` may keep something of, itself or through the class's other methods. */
export function keptFields({ node, members }: ClassModel): string[] {
  const fields = new Map(members.filter(({ kind, service }) => kind === 'field' && service).map((m) => [m.name, m]));
  const methods = new Set(
    members.filter(({ annotation }) => /^(Init|Start)$/.test(annotation.name)).map((m) => m.name),
  );
  const kept = new Set<string>();
  const visit = (each: ts.Node): void => {
    // It runs later, and reads the field then.
    if (ts.isFunctionLike(each)) return;
    if (ts.isPropertyAccessExpression(each) && isThis(each.expression)) {
      const field = fields.get(each.name.text);
      if (field && mayKeep(each, field.collection !== undefined)) kept.add(field.name);
      if (ts.isCallExpression(each.parent) && each.parent.expression === each) methods.add(each.name.text);
    } else if (ts.isVariableDeclaration(each) && isThis(each.initializer) && ts.isObjectBindingPattern(each.name)) {
      for (const { propertyName, name } of each.name.elements) kept.add((propertyName ?? name).getText());
    }
    ts.forEachChild(each, visit);
  };
  for (const name of methods) {
    for (const method of node.members)
      if (ts.isMethodDeclaration(method) && method.body && method.name.getText() === name) visit(method.body);
  }
  return [...kept].filter((name) => fields.has(name));
}
