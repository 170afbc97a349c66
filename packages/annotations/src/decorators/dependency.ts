import type { Source } from 'mortise/runtime';
import type { CallbackAttributes, DependencyAttributes } from '../attributes.js';
import { type OnMember, onMember } from '../uncompiled.js';

/** The attributes of `@Dependency`. */
export interface CustomDependencyAttributes extends DependencyAttributes, CallbackAttributes {}

/** Injects what a source offers into a field, or passes each item to a method. */
export const Dependency: (source: Source<unknown>, attributes?: CustomDependencyAttributes) => OnMember = () =>
  onMember('Dependency');
