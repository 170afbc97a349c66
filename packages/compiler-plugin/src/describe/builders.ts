// Reads chains of builder calls, as far as their arguments are constants.

import { isRequired } from '#runtime';
import type { Analyser } from '../analyse/analyser.js';
import { isExported } from '../analyse/strays.js';
import { readAttributes } from '../detect/attributes.js';
import { callsIn, methodOf } from '../detect/calls.js';
import { evaluate, isRuntimeValue, runtimeValue } from '../detect/constants.js';
import { followConstants, mortiseNameOf, unwrap } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import type { Fact, ManifestBuilder, ManifestDependency, RuntimeValue } from '../manifest/format.js';
import { attributesExcept, describeComponent, locationOf, mergeFacts } from './classes.js';
import { describeConfigurationKey, describeKey, describeKeys } from './services.js';

/** The decorator that does what each entry point does. */
const ENTRY_POINTS = new Map([
  ['component', 'Component'],
  ['aspect', 'AspectService'],
  ['interceptor', 'AspectService'],
  ['adapter', 'AdapterService'],
  ['factoryComponent', 'Component'],
  ['instanceFactory', 'Component'],
]);

const METHODS = [
  ...['useClass', 'useFactory', 'useValue', 'provides', 'withProperties', 'withDefaults', 'withService'],
  ...['withConfiguration', 'with', 'forEach', 'withTarget', 'withController', 'withParts', 'wrap'],
  ...['onInit', 'onStart', 'onRegistered', 'onStop', 'onUnregistered', 'onDestroy'],
];

type Step = (scope: Scope, builder: ManifestBuilder, call: ts.CallExpression, first: ts.Expression) => ManifestBuilder;

function withProperties(scope: Scope, builder: ManifestBuilder, written: ts.Expression | undefined): ManifestBuilder {
  const value = written ? evaluate(written, scope) : {};
  return isRuntimeValue(value)
    ? { ...builder, runtimeProperties: [...builder.runtimeProperties, value] }
    : { ...builder, properties: mergeFacts([builder.properties, value]) };
}

function dependencyOn(
  scope: Scope,
  kind: ManifestDependency['kind'],
  key: ts.Expression,
  options?: ts.Expression,
): ManifestDependency {
  const attributes = readAttributes(scope, options);
  const field = attributes.get('field')?.value;
  const { pid, schema } = kind === 'configuration' ? describeConfigurationKey(scope, key) : { pid: undefined };
  const callbacks = ['added', 'changed', 'removed', 'swap', 'updated'];
  return {
    kind,
    member: typeof field === 'string' ? field : '',
    injection: field === undefined ? 'method' : 'field',
    location: locationOf(scope, key),
    required: isRequired(attributesExcept(attributes)) as boolean | RuntimeValue,
    collection: attributes.get('many')?.value ? 'array' : undefined,
    service: kind === 'service' ? describeKey(scope, key) : undefined,
    source: kind === 'custom' ? runtimeValue(key) : undefined,
    schema,
    attributes: {
      ...attributesExcept(attributes, 'field', 'required', 'many', ...callbacks),
      ...(pid !== undefined && { pid }),
    },
  };
}

const depending =
  (kind: ManifestDependency['kind']): Step =>
  (scope, builder, call, key) => ({
    ...builder,
    dependencies: [...builder.dependencies, dependencyOn(scope, kind, key, call.arguments[1])],
  });

function isTarget({ target, attributes }: ManifestBuilder, { service, source, ...need }: ManifestDependency): boolean {
  const same = (a: unknown, b: unknown): boolean => a !== undefined && JSON.stringify(a) === JSON.stringify(b);
  return (
    same(service, target) ||
    same(source, attributes.forEach) ||
    same(need.attributes.pid, attributes.factoryPid ?? attributes.factoryName)
  );
}

const withArguments: Step = (scope, builder, call) => {
  const list = call.arguments[1] && followConstants(scope, call.arguments[1]);
  const keys = list && ts.isArrayLiteralExpression(list) ? list.elements : [];
  const parameters = keys
    .filter((key) => mortiseNameOf(scope, key) !== 'ComponentContext')
    .map((key): ManifestDependency => {
      const type = scope.checker.getTypeAtLocation(key);
      const isConfiguration = scope.isMortiseType(type, 'ConfigurationKey');
      const kind = isConfiguration
        ? 'configuration'
        : type.getProperty('open') && !type.getProperty('prototype')
          ? 'custom'
          : 'service';
      return { ...dependencyOn(scope, kind, key), injection: 'parameter' };
    })
    .filter((parameter) => !isTarget(builder, parameter));
  const others = builder.dependencies.filter(({ injection }) => injection !== 'parameter');
  return { ...builder, dependencies: [...parameters, ...others] };
};

const STEPS: Readonly<Record<string, Step>> = {
  useClass: withArguments,
  useFactory: withArguments,
  withService: depending('service'),
  withConfiguration: depending('configuration'),
  with: depending('custom'),
  withProperties: (scope, builder, _, properties) => withProperties(scope, builder, properties),
  withDefaults: (_, builder) => ({ ...builder, hasDefaults: true }),
  provides: (scope, builder, call, keys) =>
    withProperties(
      scope,
      { ...builder, provides: [...builder.provides, ...describeKeys(scope, keys)] },
      call.arguments[1],
    ),
  forEach: (scope, builder, call, source) => ({
    ...builder,
    attributes: {
      ...builder.attributes,
      ...attributesExcept(readAttributes(scope, call.arguments[1])),
      forEach: runtimeValue(source),
    },
  }),
};

const blank = (scope: Scope, root: ts.Expression): ManifestBuilder => ({
  name: runtimeValue(root),
  decorator: 'Component',
  location: locationOf(scope, root),
  provides: [],
  properties: {},
  runtimeProperties: [],
  attributes: {},
  dependencies: [],
  inherits: [],
});

/** With no `service` it has no target: which services it is on is known when they are published. */
function interceptor(scope: Scope, begun: ManifestBuilder, options: ts.Expression | undefined): ManifestBuilder {
  const given = readAttributes(scope, options);
  const key = given.get('service')?.node;
  const target = key && describeKey(scope, key);
  const attributes = { ...attributesExcept(given, 'service'), intercepts: true };
  return { ...begun, attributes, target, provides: target ? [target] : [] };
}

function entryPoint(scope: Scope, call: ts.CallExpression, entry: string): ManifestBuilder {
  const [first = call, second, third] = call.arguments;
  const name = evaluate(first, scope) as string | RuntimeValue;
  const attributes: Record<string, Fact> = attributesExcept(
    readAttributes(scope, entry === 'component' ? second : third),
  );
  const begun = { ...blank(scope, call), name, decorator: ENTRY_POINTS.get(entry) as string, attributes };
  if (entry === 'component') return begun;
  if (entry === 'interceptor') return interceptor(scope, begun, second);
  if (entry === 'aspect' || entry === 'adapter') {
    const target = describeKey(scope, second ?? call);
    return { ...begun, target, provides: entry === 'aspect' ? [target] : [] };
  }
  const { pid, schema } = describeConfigurationKey(scope, second ?? first);
  return {
    ...begun,
    schema,
    attributes: { ...attributes, [entry === 'factoryComponent' ? 'factoryPid' : 'factoryName']: pid },
  };
}

/** What a chain starts from: an entry point, `component.from(Class)`, or a builder that is made elsewhere. */
function beginning(analyser: Analyser, root: ts.Expression): ManifestBuilder {
  const { scope } = analyser;
  const entry = ts.isCallExpression(root) && mortiseNameOf(scope, root.expression);
  if (entry && ENTRY_POINTS.has(entry)) return entryPoint(scope, root, entry);
  const decorated = decoratedClassOf(scope, root);
  const model = decorated && analyser.classAt(decorated);
  if (model?.component) return describeComponent(analyser, model, model.component);
  return { ...blank(scope, root), runtimeProperties: [runtimeValue(root)], partial: true };
}

function decoratedClassOf(scope: Scope, root: ts.Expression): ts.ClassLikeDeclaration | undefined {
  if (!ts.isCallExpression(root) || !ts.isPropertyAccessExpression(root.expression)) return undefined;
  const [type] = root.arguments;
  if (!type || mortiseNameOf(scope, root.expression.expression) !== 'component') return undefined;
  return scope.checker.getTypeAtLocation(type).getSymbol()?.declarations?.find(ts.isClassLike);
}

interface Chain {
  readonly root: ts.Expression;
  /** In the order in which they are made. */
  readonly calls: readonly ts.CallExpression[];
}

function chainEndingIn(scope: Scope, last: ts.CallExpression): Chain {
  const calls: ts.CallExpression[] = [];
  let root: ts.Expression = last;
  while (ts.isCallExpression(root) && !calls.includes(root) && methodOf(scope, root, 'Builder', METHODS)) {
    calls.unshift(root);
    root = followConstants(scope, (root.expression as ts.PropertyAccessExpression).expression);
  }
  return { root, calls };
}

/** The exported constant that a chain is the value of. */
function exportHolding(call: ts.CallExpression): string | undefined {
  const variable = ts.findAncestor(call, ts.isVariableDeclaration);
  const holds = variable?.initializer && unwrap(variable.initializer) === call && isExported(variable);
  return holds ? variable.name.getText() : undefined;
}

export function describeBuilders(analyser: Analyser, files: readonly ts.SourceFile[]): ManifestBuilder[] {
  const { scope } = analyser;
  const ends = files.flatMap(callsIn).filter((call) => methodOf(scope, call, 'Builder', METHODS));
  const chains = ends.map((last) => ({ last, constant: exportHolding(last), ...chainEndingIn(scope, last) }));
  const continued = new Set(chains.flatMap(({ calls }) => calls.slice(0, -1)));
  return chains
    .filter(({ last, constant }) => constant || !continued.has(last))
    .map(({ root, calls, constant }) => {
      const builder = calls.reduce(
        (before, call) => {
          const step = STEPS[(call.expression as ts.PropertyAccessExpression).name.text];
          return step && call.arguments[0] ? step(scope, before, call, call.arguments[0]) : before;
        },
        beginning(analyser, root),
      );
      return { ...builder, constant };
    });
}
