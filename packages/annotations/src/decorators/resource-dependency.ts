import type { Filter } from 'mortise/runtime';
import type { CallbackAttributes, DependencyAttributes } from '../attributes.js';
import { type MemberAnnotation, memberAnnotation } from '../uncompiled.js';

/** The attributes of `@ResourceDependency`. */
export interface ResourceDependencyAttributes extends DependencyAttributes, CallbackAttributes {
  filter?: Filter;
}

/** Injects resources into a field, or passes each one to a method. */
export const ResourceDependency: MemberAnnotation<ResourceDependencyAttributes> =
  memberAnnotation('ResourceDependency');
