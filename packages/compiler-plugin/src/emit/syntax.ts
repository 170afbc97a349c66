// Small builders for the code that the compiler generates.
import ts from '../load-typescript.cjs';

const { factory } = ts;

/** An expression among plain data. */
export class Code {
  constructor(readonly expression: ts.Expression) {}
}

const isIdentifier = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

function keyFor(name: string): ts.PropertyName {
  // Written plainly, this key would set the object's prototype.
  if (name === '__proto__') return factory.createComputedPropertyName(factory.createStringLiteral(name));
  return isIdentifier(name) ? factory.createIdentifier(name) : factory.createStringLiteral(name);
}

/** Data as an expression. Keys whose value is `undefined` are left out; the first `openLevels` get a line for each entry. */
export function literal(value: unknown, openLevels = 0): ts.Expression {
  if (value instanceof Code) return value.expression;
  if (value === null) return factory.createNull();
  if (typeof value === 'string') return factory.createStringLiteral(value);
  if (typeof value === 'boolean') return value ? factory.createTrue() : factory.createFalse();
  if (typeof value === 'number') {
    const magnitude = factory.createNumericLiteral(Math.abs(value));
    return value < 0 ? factory.createPrefixMinus(magnitude) : magnitude;
  }
  if (Array.isArray(value)) {
    const elements = value.map((element) => literal(element, openLevels - 1));
    return factory.createArrayLiteralExpression(elements, openLevels > 0 && elements.length > 0);
  }
  const properties = Object.entries(value as object)
    .filter(([, each]) => each !== undefined)
    .map(([name, each]) => factory.createPropertyAssignment(keyFor(name), literal(each, openLevels - 1)));
  return factory.createObjectLiteralExpression(properties, openLevels > 0);
}

/** JavaScript that is printed as it is. Parsing it, only to have it transformed and printed again, would slow the build. */
export const verbatim = (source: string): ts.Expression => factory.createIdentifier(source);

export function access(object: ts.Expression, name: string): ts.Expression {
  if (name.startsWith('#'))
    return factory.createPropertyAccessExpression(object, factory.createPrivateIdentifier(name));
  if (isIdentifier(name)) return factory.createPropertyAccessExpression(object, name);
  return factory.createElementAccessExpression(object, factory.createStringLiteral(name));
}

export const call = (callee: ts.Expression, ...values: ts.Expression[]): ts.Expression =>
  factory.createCallExpression(callee, undefined, values);

/** A parameter may be written `...name`. */
export function arrow(parameters: readonly string[], body: ts.ConciseBody): Code {
  const declarations = parameters.map((parameter) => {
    const dots = parameter.startsWith('...') ? factory.createToken(ts.SyntaxKind.DotDotDotToken) : undefined;
    return factory.createParameterDeclaration(undefined, dots, parameter.replace('...', ''));
  });
  return new Code(factory.createArrowFunction(undefined, undefined, declarations, undefined, undefined, body));
}

const named = (name: string): ts.Expression => factory.createIdentifier(name);

export const assignment = (target: ts.Expression, value: ts.Expression): ts.Block =>
  factory.createBlock([factory.createExpressionStatement(factory.createAssignment(target, value))]);

export const getter = (field: string): Code => arrow(['self'], access(named('self'), field));

export const setter = (field: string): Code =>
  arrow(['self', 'value'], assignment(access(named('self'), field), named('value')));

export const caller = (method: string): Code =>
  arrow(['self', '...values'], call(access(named('self'), method), factory.createSpreadElement(named('values'))));

export const staticCaller = (owner: ts.Expression, method: string): Code =>
  arrow(['...values'], call(access(owner, method), factory.createSpreadElement(named('values'))));
