import type { DependencyAttributes } from '../attributes.js';
import { type MemberAnnotation, memberAnnotation } from '../uncompiled.js';

/** The attributes of `@ConfigurationDependency`. */
export interface ConfigurationDependencyAttributes extends DependencyAttributes {
  /** Default: the component's name; in a factory component, the configuration that the instance is for. */
  pid?: string;
  /** Use this class's name as the pid. */
  pidClass?: abstract new (
    ...parameters: never[]
  ) => unknown;
  /** With `'overlap'`, the object for new values starts before the old one is withdrawn. */
  update?: 'restart' | 'overlap';
}

/** Injects a validated configuration. New values restart the instance for a field, and are passed live to a method. */
export const ConfigurationDependency: MemberAnnotation<ConfigurationDependencyAttributes> =
  memberAnnotation('ConfigurationDependency');
