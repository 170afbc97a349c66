import type ts from 'typescript';
import type { Attributes } from '../../detect/attributes.js';
import type { Annotation } from '../../detect/decorators.js';
import type { Scope } from '../../detect/scope.js';
import type { ClassView } from '../class-view.js';
import type { ComponentFacts, MemberFacts, MemberKind, MemberModel } from '../model.js';
import type { Slot } from '../slots.js';

interface Site {
  readonly scope: Scope;
  readonly view: ClassView;
  readonly annotation: Annotation;
  readonly attributes: Attributes;
}

/** A class decorator where it is used. */
export interface ComponentSite extends Site {
  /** The parameters of the constructor, or of the `factoryMethod`. */
  readonly slots: readonly Slot[];
  readonly members: readonly MemberModel[];
}

export type ComponentHandler = (site: ComponentSite) => ComponentFacts;

/** A member decorator where it is used. */
export interface MemberSite extends Site {
  readonly member: ts.Symbol;
  readonly kind: MemberKind;
  /** The field itself, or the method's first parameter. */
  readonly slot?: Slot;
}

export interface MemberHandler {
  readonly goesOn: readonly MemberKind[];
  /** Which of the decorator's arguments holds the options. Default: the first. */
  readonly optionsAt?: number;
  analyse(site: MemberSite): MemberFacts;
}
