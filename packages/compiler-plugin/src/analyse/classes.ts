import { type Attributes, readAttributes } from '../detect/attributes.js';
import { type Annotation, annotationsOn, setsProperties } from '../detect/decorators.js';
import { followConstants } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import { Mistake } from '../diagnostics/mistake.js';
import {
  abstractComponent,
  outsideComponent,
  propertiesWithoutComponent,
  secondComponentDecorator,
  unrelatedKey,
} from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { exportsOfComponent } from '../remote/exports.js';
import { serviceTypeOfKey } from '../services/keys.js';
import { isAbstract } from '../services/provided.js';
import { ClassView } from './class-view.js';
import { checkEarlyReads } from './early-reads.js';
import { checkFilters } from './filters.js';
import { COMPONENT_HANDLERS } from './handlers/index.js';
import { analyseMember, misplaced } from './members.js';
import type { ClassModel, ComponentModel, MemberModel } from './model.js';
import { creationSlots } from './parameters.js';
import { rehearseComponent } from './rehearsal.js';
import { isExported, isStray } from './strays.js';

function checkProvided(view: ClassView, attributes: Attributes): void {
  const { scope } = view;
  const { checker } = scope;
  const provides = attributes.get('provides');
  if (!provides || view.type.typeParameters) return;
  const list = followConstants(scope, provides.node);
  for (const key of ts.isArrayLiteralExpression(list) ? list.elements : [provides.node]) {
    const service = serviceTypeOfKey(scope, checker.getTypeAtLocation(key));
    if (service && !checker.isTypeAssignableTo(view.type, service)) {
      throw new Mistake(key, unrelatedKey('provides', checker.typeToString(service), view.name));
    }
  }
}

function analyseComponent(
  view: ClassView,
  annotations: readonly Annotation[],
  members: readonly MemberModel[],
): ComponentModel | undefined {
  const { scope } = view;
  const properties = annotations.filter(setsProperties);
  const [annotation, second] = annotations.filter((each) => !setsProperties(each));
  if (!annotation) {
    if (properties[0]) throw new Mistake(properties[0].node, propertiesWithoutComponent(view.name));
    return undefined;
  }
  const handler = COMPONENT_HANDLERS.get(annotation.name);
  if (!handler) throw misplaced(annotation, 'a class');
  if (second && !COMPONENT_HANDLERS.has(second.name)) throw misplaced(second, 'a class');
  if (second) throw new Mistake(second.node, secondComponentDecorator(annotation.name, second.name));

  const [options] = annotation.arguments;
  const attributes = readAttributes(scope, options);
  checkFilters(scope, attributes);
  const factoryMethod = view.memberNamedBy(attributes, 'factoryMethod', 'static method');
  if (isAbstract(view.node) && !factoryMethod) throw new Mistake(annotation.node, abstractComponent(view.name));
  const slots = creationSlots(view, factoryMethod);
  const facts = handler({ scope, view, annotation, attributes, slots, members });
  const model = { annotation, options, attributes, properties, factoryMethod: factoryMethod?.name, ...facts };
  rehearseComponent(view.name, model, members);
  // Otherwise the object that is published need not be of this class.
  if (!factoryMethod && !members.some((member) => member.annotation.name === 'Composition'))
    checkProvided(view, attributes);
  const { pidPrefix } = scope.packages.of(view.node.getSourceFile());
  return { ...model, pidPrefix, methods: exportsOfComponent(scope, model) };
}

/** Gives `undefined` for a class with no Mortise decorator. */
export function analyseClass(scope: Scope, node: ts.ClassLikeDeclaration): ClassModel | undefined {
  const onClass = annotationsOn(scope, node);
  const onMembers = node.members.flatMap((element) =>
    annotationsOn(scope, element).map((annotation) => ({ element, annotation })),
  );
  if (onClass.length === 0 && onMembers.length === 0) return undefined;
  const view = new ClassView(scope, node);
  const members = onMembers.flatMap(
    ({ element, annotation }) => scope.attempt(() => analyseMember(view, element, annotation)) ?? [],
  );
  const component = scope.attempt(() => analyseComponent(view, onClass, members));
  const erased = new Set([...onClass, ...onMembers.map(({ annotation }) => annotation)].map((each) => each.node));
  const model = { node, name: view.name, component, members, erased };
  checkEarlyReads(view, component?.targetField);
  // Whether other files use an exported class is for "mortise check" to say.
  const [first] = members;
  if (first && onClass.length === 0 && !isExported(node) && isStray(model, [node.getSourceFile()])) {
    scope.diagnostics.push(
      new Mistake(first.annotation.node, outsideComponent(first.annotation.name, view.name)).diagnostic,
    );
  }
  return model;
}
