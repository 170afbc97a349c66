import type { Filter, OnTimeout, Service } from 'mortise/runtime';
import type { CallbackAttributes, DependencyAttributes } from '../attributes.js';
import { type MemberAnnotation, memberAnnotation } from '../uncompiled.js';

/** The attributes of `@ServiceDependency`. */
export interface ServiceDependencyAttributes extends DependencyAttributes, CallbackAttributes {
  /** Default: the type of the field, or of the method's first parameter. */
  service?: Service<unknown>;
  filter?: Filter;
  /** Match only services that have the instance's own value for these properties. */
  same?: string | readonly string[];
  /** A class or an object that stands in for an absent optional service. */
  defaultImpl?: object;
  /** Stay up when the provider goes, and let calls wait this many milliseconds for the next one. */
  timeout?: number;
  /** What a call gives once `timeout` has passed. Default: `'throw'`. */
  onTimeout?: OnTimeout;
}

/** Injects services into a field, or passes each one to a method. */
export const ServiceDependency: MemberAnnotation<ServiceDependencyAttributes> = memberAnnotation('ServiceDependency');
