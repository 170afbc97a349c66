import { readAttributes } from '../detect/attributes.js';
import type { Annotation } from '../detect/decorators.js';
import { Mistake } from '../diagnostics/mistake.js';
import { misplacedDecorator } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import type { ClassView } from './class-view.js';
import { checkFilters } from './filters.js';
import { MEMBER_HANDLERS } from './handlers/index.js';
import type { MemberKind, MemberModel } from './model.js';
import { rehearseMember } from './rehearsal.js';

/** Says where the decorator belongs instead. */
export function misplaced({ node, name }: Annotation, found: string): Mistake {
  const kinds = MEMBER_HANDLERS.get(name)?.goesOn;
  const wanted = kinds ? `a ${kinds.join(' or ')} of the instance` : 'the class';
  return new Mistake(node, misplacedDecorator(name, found, wanted));
}

function kindOf(element: ts.ClassElement, annotation: Annotation): MemberKind {
  if (ts.getCombinedModifierFlags(element) & ts.ModifierFlags.Static) throw misplaced(annotation, 'a static member');
  if (element.name && ts.isComputedPropertyName(element.name)) {
    throw misplaced(annotation, 'a member with a computed name');
  }
  if (ts.isMethodDeclaration(element) && element.asteriskToken && annotation.name !== 'Composition') {
    const found = 'a generator, whose body a call does not run';
    throw new Mistake(annotation.node, misplacedDecorator(annotation.name, found, 'a plain or async method'));
  }
  if (ts.isMethodDeclaration(element)) return 'method';
  if (ts.isPropertyDeclaration(element) || ts.isSetAccessor(element)) return 'field';
  throw misplaced(annotation, 'a getter');
}

export function analyseMember(view: ClassView, element: ts.ClassElement, annotation: Annotation): MemberModel {
  const { scope } = view;
  const kind = kindOf(element, annotation);
  const handler = MEMBER_HANDLERS.get(annotation.name);
  const member = element.name && scope.checker.getSymbolAtLocation(element.name);
  if (!member || !handler?.goesOn.includes(kind)) throw misplaced(annotation, `a ${kind}`);
  const options = annotation.arguments[handler.optionsAt ?? 0];
  const attributes = readAttributes(scope, options);
  checkFilters(scope, attributes);
  const slot = kind === 'field' ? view.slot(member) : view.parametersOf(member)[0];
  const facts = handler.analyse({ scope, view, annotation, attributes, member, kind, slot });
  const model = { annotation, options, attributes, name: member.name, kind, ...facts };
  rehearseMember(view.name, model);
  return model;
}
