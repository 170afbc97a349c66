import type { Filter, Service } from 'mortise/runtime';
import type { ProviderAttributes, TargetAttributes } from '../attributes.js';
import { type ClassAnnotation, classAnnotation } from '../uncompiled.js';

/** The attributes of `@AdapterService`. */
export interface AdapterAttributes extends ProviderAttributes, TargetAttributes {
  /** What to adapt. Default: the type of `field`, of the parameter of `added`, or of the constructor's first parameter. */
  adapteeService?: Service<unknown>;
  /** Which services to adapt. */
  adapteeFilter?: Filter;
  /** Publish the adaptee's properties, or the listed ones. Default: all. */
  propagate?: boolean | readonly string[];
}

/** Makes an instance of the class for each matching service, and publishes it as another service. */
export const AdapterService: ClassAnnotation<AdapterAttributes> = classAnnotation('AdapterService');
