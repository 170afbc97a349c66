import type { Filter } from 'mortise/runtime';
import type { ProviderAttributes, TargetAttributes } from '../attributes.js';
import { type ClassAnnotation, classAnnotation } from '../uncompiled.js';

/** The attributes of `@ResourceAdapterService`. */
export interface ResourceAdapterAttributes extends ProviderAttributes, TargetAttributes {
  /** Which resources to adapt. */
  filter?: Filter;
  /** Publish the resource's properties, or the listed ones. Default: all. */
  propagate?: boolean | readonly string[];
}

/** Makes an instance of the class for each matching resource. A parameter or field of type `Resource` receives it. */
export const ResourceAdapterService: ClassAnnotation<ResourceAdapterAttributes> =
  classAnnotation('ResourceAdapterService');
