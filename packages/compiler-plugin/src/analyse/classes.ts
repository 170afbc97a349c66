import type ts from 'typescript';
import { type Annotation, annotationsOn, setsProperties } from '../detect/decorators.js';
import { Mistake } from '../diagnostics/mistake.js';
import { abstractComponent, propertiesWithoutComponent, secondComponentDecorator } from '../diagnostics/problems.js';
import { isAbstract } from '../services/provided.js';
import { readAttributes } from './attributes.js';
import { ClassView } from './class-view.js';
import { COMPONENT_HANDLERS } from './handlers/index.js';
import { analyseMember, misplaced } from './members.js';
import type { ClassModel, ComponentModel, MemberModel } from './model.js';
import { creationSlots } from './parameters.js';
import type { Scope } from './scope.js';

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
  const factoryMethod = view.memberNamedBy(attributes, 'factoryMethod', 'static method');
  if (isAbstract(view.node) && !factoryMethod) throw new Mistake(annotation.node, abstractComponent(view.name));
  const slots = creationSlots(view, factoryMethod);
  const facts = handler({ scope, view, annotation, attributes, slots, members });
  return { annotation, options, attributes, properties, factoryMethod: factoryMethod?.name, ...facts };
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
  return { node, name: view.name, component, members, erased };
}
