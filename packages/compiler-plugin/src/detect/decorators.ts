import { Mistake } from '../diagnostics/mistake.js';
import { indirectDecorator } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { mortiseNameOf, unwrap } from './mortise-names.js';
import type { Scope } from './scope.js';

/** One use of a Mortise decorator. */
export interface Annotation {
  readonly node: ts.Decorator;
  /** As Mortise exports it. A user's own property type is `PropertyType`. */
  readonly name: string;
  readonly arguments: readonly ts.Expression[];
}

const DECORATOR_TYPES = ['OnClass', 'OnMember', 'ClassAnnotation', 'MemberAnnotation'];
/** Those of mortise/nest are Nest's kind, and do their work when they run. */
const FOR_NEST = new Set(['UseServices', 'InjectService']);

function recognise(scope: Scope, node: ts.Decorator): Annotation | undefined {
  const expression = unwrap(node.expression);
  const call = ts.isCallExpression(expression) ? expression : undefined;
  const use = { node, arguments: call?.arguments ?? [] };
  const name = mortiseNameOf(scope, call?.expression ?? expression);
  if (name && FOR_NEST.has(name)) return undefined;
  if (name && name !== 'propertyType') return { ...use, name };
  const type = scope.checker.getTypeAtLocation(expression);
  if (scope.isMortise(type.getProperty('properties'))) return { ...use, name: 'PropertyType' };
  if (DECORATOR_TYPES.some((typeName) => scope.isMortiseType(type, typeName))) {
    throw new Mistake(node, indirectDecorator((call?.expression ?? expression).getText()));
  }
  return undefined;
}

/** The decorators of mortise/reflect do their work when they run. */
const usesReflection = ({ statements }: ts.SourceFile): boolean =>
  statements.some(
    (each) => ts.isImportDeclaration(each) && (each.moduleSpecifier as ts.StringLiteral).text === 'mortise/reflect',
  );

/** Mortise's decorators on a class, member or parameter. Those of other libraries are left alone. */
export function annotationsOn(scope: Scope, node: ts.Node): Annotation[] {
  const decorators = (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
  if (decorators.length === 0 || usesReflection(node.getSourceFile())) return [];
  return decorators.flatMap((decorator) => scope.attempt(() => recognise(scope, decorator)) ?? []);
}

export const setsProperties = ({ name }: Annotation): boolean => name === 'Property' || name === 'PropertyType';
