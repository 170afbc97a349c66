import type { LazyOptions } from 'mortise/runtime';
import type { ProviderAttributes } from '../attributes.js';
import { type ClassAnnotation, classAnnotation } from '../uncompiled.js';

/** The attributes of `@Component`. */
export interface ComponentAttributes extends ProviderAttributes {
  /** Make one instance for each configuration `factoryPid~NAME`. The constructor's first parameter is that configuration. */
  factoryPid?: string;
  /** Publish a `ComponentFactory` with this `factory.name`, through which code makes the instances. */
  factoryName?: string;
  /** The method that gets a factory component's configuration, and each update of it. Default: `updated`, if there is one. */
  updated?: string;
  /** Publish a factory component's configuration, or the listed keys, as service properties. */
  propagate?: boolean | readonly string[];
  /** With `factoryPid`: a tenant has instances only while it is in use. */
  lazy?: LazyOptions;
}

/** Makes a class a component. Its constructor's parameters are services that it needs. */
export const Component: ClassAnnotation<ComponentAttributes> = classAnnotation('Component');
