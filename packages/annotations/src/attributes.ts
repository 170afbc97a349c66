// Attributes that several decorators share.
import type { ComponentOptions, Properties, Service } from 'mortise/runtime';

export interface ClassAttributes extends ComponentOptions {
  /** The component's name. Default: the class's name in the source. */
  name?: string;
  /** The properties of the provided service. */
  properties?: Properties;
  /** A static method that makes the object in place of the constructor. It may return a promise. */
  factoryMethod?: string;
}

export interface ProviderAttributes extends ClassAttributes {
  /** What to publish; `[]` publishes nothing. Default: the class's interfaces and abstract bases, or else itself. */
  provides?: Service<unknown> | readonly Service<unknown>[];
}

/** Each names a method of the class. */
export interface CallbackAttributes {
  /** Called with `(value, properties)` for each match. */
  added?: string;
  /** Called with `(value, properties)` when a match's properties change. */
  changed?: string;
  /** Called with `(value, properties)` once for each `added`. */
  removed?: string;
  /** Called with `(from, to)` when a match is replaced, as when an aspect comes or goes. */
  swap?: string;
}

export interface TargetAttributes extends CallbackAttributes {
  /** The field that receives the target. Not needed if the constructor takes it. */
  field?: string;
}

export interface DependencyAttributes {
  /** Whether the component waits for it. Default: yes, unless the field is declared with `?`. */
  required?: boolean;
  /** Publish its properties, or the listed ones, with the component's service. */
  propagate?: boolean | readonly string[];
  /** Puts the dependency off until `@Init` has run, which may return settings for it under this name. */
  name?: string;
}
