import { isRequired, mergeProperties, propertyLayers } from '#runtime';
import type { Analyser } from '../analyse/analyser.js';
import type { ClassModel, ComponentModel, MemberModel, ServiceParameter } from '../analyse/model.js';
import type { Attributes } from '../detect/attributes.js';
import { callsIn, isWithin, setsProperties } from '../detect/calls.js';
import { evaluate, isRuntimeValue, runtimeValue } from '../detect/constants.js';
import type { Annotation } from '../detect/decorators.js';
import type { Scope } from '../detect/scope.js';
import { locate } from '../diagnostics/locate.js';
import type ts from '../load-typescript.cjs';
import type {
  Fact,
  ManifestClass,
  ManifestComponent,
  ManifestDependency,
  ManifestLocation,
  RuntimeValue,
} from '../manifest/format.js';
import { portablePath } from '../project/paths.js';
import { declaredId } from '../services/declared-ids.js';
import { instanceTypeOf, lineageOf } from '../services/provided.js';
import { describeKey, describeKeys, describeService, hasTag, RUNTIME_TAG } from './services.js';

const DEPENDENCY_KINDS = new Map<string, ManifestDependency['kind']>([
  ['ServiceDependency', 'service'],
  ['ConfigurationDependency', 'configuration'],
  ['ResourceDependency', 'resource'],
  ['BundleDependency', 'bundle'],
  ['Dependency', 'custom'],
]);

export function locationOf(scope: Scope, node: ts.Node): ManifestLocation {
  const { file, line, column } = locate(node);
  return { file: portablePath(scope.packages.own.root, file), line, column };
}

export const attributesExcept = (attributes: Attributes, ...shownApart: string[]): Record<string, Fact> =>
  Object.fromEntries(
    [...attributes].filter(([name]) => !shownApart.includes(name)).map(([name, { value }]) => [name, value]),
  );

/** Lays properties over one another as the runtime does, known or not. */
export const mergeFacts = (layers: readonly Fact[]): Record<string, Fact> => mergeProperties(layers.map(Object));

function describeParameter(
  scope: Scope,
  { name, node, service, optional, collection }: ServiceParameter,
): ManifestDependency {
  return {
    kind: 'service',
    member: name,
    injection: 'parameter',
    location: locationOf(scope, node),
    required: !optional,
    collection,
    service: describeService(scope, service),
    providedAtRuntime: hasTag(node.parent, RUNTIME_TAG) || undefined,
    attributes: {},
  };
}

function describeMember(scope: Scope, member: MemberModel): ManifestDependency[] {
  const { annotation, attributes, service, source } = member;
  const kind = DEPENDENCY_KINDS.get(annotation.name);
  if (!kind) return [];
  const [key, pidClass] = [attributes.get('service'), attributes.get('pidClass')];
  const dependency: ManifestDependency = {
    kind,
    member: member.name,
    injection: member.kind,
    location: locationOf(scope, annotation.node),
    required: isRequired(attributesExcept(attributes), member.optional) as boolean | RuntimeValue,
    collection: member.collection,
    service: key ? describeKey(scope, key.node) : service && describeService(scope, service),
    providedAtRuntime: hasTag(annotation.node.parent, RUNTIME_TAG) || undefined,
    source: source && runtimeValue(source),
    schema: member.schema,
    attributes: {
      ...attributesExcept(attributes, 'service', 'required', 'pidClass'),
      ...(pidClass && { pid: member.pid ?? runtimeValue(pidClass.node) }),
    },
  };
  return [dependency];
}

/** With those of its base classes, as far as their source is here, and the farthest first. */
function membersOf(analyser: Analyser, { node }: ClassModel): MemberModel[] {
  const members = lineageOf(analyser.scope, node)
    .reverse()
    .flatMap((ancestor) => analyser.classAt(ancestor.node)?.members ?? []);
  const isRedeclared = (member: MemberModel, index: number): boolean =>
    !member.name.startsWith('#') &&
    members
      .slice(index + 1)
      .some(({ name, annotation }) => name === member.name && annotation.name === member.annotation.name);
  return members.filter((member, index) => !isRedeclared(member, index));
}

export function describeClass(analyser: Analyser, model: ClassModel): ManifestClass {
  const { scope } = analyser;
  const idOf = (node: ts.ClassLikeDeclaration): string => declaredId(scope, instanceTypeOf(scope, node).symbol);
  const parameters = model.component?.parameters.filter((parameter) => parameter.kind === 'service') ?? [];
  const bases = lineageOf(scope, model.node).map(({ node }) => node);
  return {
    class: idOf(model.node),
    location: locationOf(scope, model.node.name ?? model.node),
    dependencies: [
      ...parameters.map((parameter) => describeParameter(scope, parameter)),
      ...membersOf(analyser, model).flatMap((member) => describeMember(scope, member)),
    ],
    inherits: bases.filter((base) => base.getSourceFile().isDeclarationFile).map(idOf),
  };
}

/** What `@Property` sets. A property type works its keys out when it runs. */
function propertiesOf(scope: Scope, { node, name: decorator, arguments: values }: Annotation): Fact {
  const [first, second] = values.map((value) => evaluate(value, scope));
  const { name, value } = (second === undefined ? Object(first) : { name: first, value: second }) as Record<
    string,
    Fact
  >;
  return decorator === 'Property' && typeof name === 'string' && value !== undefined
    ? { [name]: value }
    : runtimeValue(node.expression);
}

export function describeComponent(
  analyser: Analyser,
  model: ClassModel,
  component: ComponentModel,
): Omit<ManifestComponent, 'export'> {
  const { scope } = analyser;
  const { annotation, attributes } = component;
  const targetKey = attributes.get('service') ?? attributes.get('adapteeService');
  const target = targetKey
    ? describeKey(scope, targetKey.node)
    : component.target && describeService(scope, component.target);
  const providesKeys = attributes.get('provides');
  const provides = providesKeys
    ? describeKeys(scope, providesKeys.node)
    : component.provides?.map((key) => describeService(scope, key));
  const declared = propertyLayers(
    component.properties.map((each) => propertiesOf(scope, each)),
    attributes.get('properties')?.value,
  );
  const starts = membersOf(analyser, model).filter((member) => member.usesResult && member.annotation.name === 'Start');
  const setters = lineageOf(scope, model.node).flatMap(({ node }) =>
    callsIn(node.getSourceFile()).filter((call) => setsProperties(scope, call) && isWithin(call, node)),
  );
  return {
    name: (attributes.get('name')?.value ?? model.name) as string | RuntimeValue,
    decorator: annotation.name,
    pidPrefix: component.pidPrefix,
    provides: provides ?? (target ? [target] : []),
    target,
    properties: mergeFacts(declared.filter((each) => !isRuntimeValue(each))),
    runtimeProperties: [
      ...declared.filter(isRuntimeValue),
      ...setters.map(({ expression }) => runtimeValue(expression)),
      ...starts.map(({ name }) => ({ $runtime: `this.${name}()` })),
    ],
    hasDefaults: component.properties.some(({ name }) => name === 'PropertyType') || undefined,
    schema: component.schema,
    attributes: attributesExcept(attributes, 'name', 'provides', 'properties', 'service', 'adapteeService'),
    ...describeClass(analyser, model),
  };
}
