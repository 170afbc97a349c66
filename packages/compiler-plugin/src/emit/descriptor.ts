// Writes the format of packages/runtime/src/descriptors/format.ts.

import type { Callbacks, ClassModel, ComponentModel, MemberModel, ParameterModel } from '../analyse/model.js';
import ts from '../load-typescript.cjs';
import type { FreshImports } from './fresh-imports.js';
import { describeMethods } from './methods.js';
import { isSettled } from './settled.js';
import { access, arrow, assignment, Code, call, caller, getter, literal, setter, staticCaller } from './syntax.js';

const { factory } = ts;

const DESCRIPTOR_VERSION = 1;

export interface EmitContext {
  readonly imports: FreshImports;
  /** The class itself. */
  readonly self: ts.Expression;
  /** An expression of the user's, with its `service<T>()` and `configuration<T>()` calls rewritten. */
  written(expression: ts.Expression): Code;
}

function describeCallbacks(callbacks: Callbacks = {}): object | undefined {
  const entries = Object.entries(callbacks).flatMap(([name, method]) => (method ? [[name, caller(method)]] : []));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function describeParameter(parameter: ParameterModel, { imports }: EmitContext): object {
  if (parameter.kind !== 'service') return parameter;
  const { kind, name, service, optional, collection } = parameter;
  return { kind, name, service: imports.service(service), optional: optional || undefined, collection };
}

function describeComponent(component: ComponentModel, context: EmitContext): object {
  const { imports, written } = context;
  const { annotation, options, provides, target, targetField, schema, factoryMethod, properties } = component;
  return {
    decorator: annotation.name,
    options: options && written(options),
    pidPrefix: component.pidPrefix,
    provides: provides?.map((service) => imports.service(service)),
    methods: component.methods?.map((methods) => describeMethods(methods, imports)),
    target: target && imports.service(target),
    aspect: component.attributes.has('forward') ? imports.ofMortise('aspect') : undefined,
    setTarget: targetField && setter(targetField),
    callbacks: describeCallbacks(component.callbacks),
    schema: schema && imports.schema(schema),
    parameters: component.parameters.map((parameter) => describeParameter(parameter, context)),
    factory: factoryMethod && staticCaller(context.self, factoryMethod),
    properties: properties.length > 0 ? properties.map(({ node }) => written(node.expression)) : undefined,
  };
}

function describeMember(member: MemberModel, { imports, written }: EmitContext): object {
  const { annotation, name, kind, options, source, service, schema } = member;
  return {
    decorator: annotation.name,
    name,
    options: options && written(options),
    source: source && written(source),
    ...(kind === 'field' ? { set: setter(name) } : { call: caller(name) }),
    get: member.initialiser && getter(name),
    pid: member.pid,
    callbacks: describeCallbacks(member.callbacks),
    service: service && imports.service(service),
    optional: member.optional || undefined,
    collection: member.collection,
    schema: schema && imports.schema(schema),
    usesResult: member.usesResult || undefined,
  };
}

/** `static { this[Symbol.for('mortise.descriptor')] = { … }; }` */
export function descriptorBlock(model: ClassModel, context: EmitContext): ts.ClassElement {
  const description = {
    component: model.component && new Code(literal(describeComponent(model.component, context), 1)),
    members: model.members.map((member) => describeMember(member, context)),
  };
  const code = literal(description, 2);
  // A function costs more to compile than its result does to build, so there is one only where it is needed.
  const mayBeReplaced = ts.getDecorators(model.node)?.some((decorator) => !model.erased.has(decorator));
  const content =
    !mayBeReplaced && isSettled(code, model.node) ? { description: new Code(code) } : { describe: arrow([], code) };
  const descriptor = { version: DESCRIPTOR_VERSION, name: model.name, ...content };
  // A module may well have a class of its own named Symbol.
  const symbol = access(factory.createIdentifier('globalThis'), 'Symbol');
  const key = call(access(symbol, 'for'), literal('mortise.descriptor'));
  const slot = factory.createElementAccessExpression(context.self, key);
  return factory.createClassStaticBlockDeclaration(assignment(slot, literal(descriptor)));
}
