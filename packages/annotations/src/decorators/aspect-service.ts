import type { Filter, Service } from 'mortise/runtime';
import type { ClassAttributes, TargetAttributes } from '../attributes.js';
import { type ClassAnnotation, classAnnotation } from '../uncompiled.js';

/** The attributes of `@AspectService`. */
export interface AspectAttributes extends ClassAttributes, TargetAttributes {
  /** The place in the chain: higher is nearer the caller. Default: 0. */
  ranking?: number;
  /** What to wrap. Default: the one interface that the class implements. */
  service?: Service<unknown>;
  /** Which originals to wrap. */
  filter?: Filter;
  /** Hide the service whenever this layer is not in front of it. */
  guard?: boolean;
  /** Leave to the service the members that the class lacks: all, or the listed ones. A guard must list them. */
  forward?: boolean | readonly PropertyKey[];
}

/** Puts an instance of the class in front of each matching service. */
export const AspectService: ClassAnnotation<AspectAttributes> = classAnnotation('AspectService');
