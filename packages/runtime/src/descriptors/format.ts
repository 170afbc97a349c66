// What the compiler leaves on a class that had decorators:
//
//   static { this[Symbol.for('mortise.descriptor')] = { version: 1, name: 'Hello', describe: () => ({ members: [] }) }; }
//
// Compiled libraries carry this format, so a field may be added but never changed.
import type { Collection } from '../model/definition.js';
import type { ServiceMethods, StandardSchema } from '../model/keys.js';

export const DESCRIPTOR_VERSION = 1;

export interface ClassDescriptor {
  readonly version: number;
  /** The class's name in the source, which survives minifying. */
  readonly name: string;
  /** Given where nothing in it has to wait. Otherwise the runtime keeps the result of `describe` here. */
  description?: ClassDescription | undefined;
  /** Called when the class is first used, so that it may name classes and constants of a circular import. */
  describe?(): ClassDescription;
}

export interface ClassDescription {
  /** Absent on a base class that only has decorated members. */
  readonly component?: ComponentDescription;
  /** The class's own decorated members, in source order. */
  readonly members: readonly MemberDescription[];
}

/** The id of an interface or alias, or a class. */
export type ServiceName = string | (abstract new (...parameters: never[]) => unknown);
/** `(self, value) => { self.field = value; }` */
export type Setter = (self: object, value: unknown) => void;
/** `(self, ...values) => self.method(...values)` */
export type Caller = (self: object, ...values: unknown[]) => unknown;

/** The methods that a decorator's options name. */
export interface Callbacks {
  readonly added?: Caller;
  readonly changed?: Caller;
  readonly removed?: Caller;
  readonly swap?: Caller;
  readonly updated?: Caller;
}

export interface ComponentDescription {
  readonly decorator:
    | 'Component'
    | 'AspectService'
    | 'AdapterService'
    | 'ResourceAdapterService'
    | 'BundleAdapterService';
  /** The decorator's argument as written. A service that it names wins over the one read from types. */
  readonly options?: object;
  /** Comes before the component's name in its default pid. */
  readonly pidPrefix?: string;
  /** Read from the class's heritage; left out if the options have `provides`. */
  readonly provides?: readonly ServiceName[];
  /** If it is exported: the methods of each service that it provides, in their order; `null` if not known. */
  readonly methods?: readonly (ServiceMethods | null)[];
  /** What an aspect wraps or an adapter adapts; left out if the options name it. */
  readonly target?: ServiceName;
  /** If the options have `forward`: the builder's `aspect`. It has the code for that, which a bundler can otherwise drop. */
  readonly aspect?: unknown;
  /** The field that receives the target. */
  readonly setTarget?: Setter;
  readonly callbacks?: Callbacks;
  /** For a factory component, the schema of its configuration, if a parameter or `updated` takes it. */
  readonly schema?: StandardSchema;
  /** Secret keys that the schema does not mark. */
  readonly secret?: readonly string[];
  /** Those of the constructor, or of the `factoryMethod`. */
  readonly parameters: readonly ParameterDescription[];
  /** Calls the `factoryMethod`. */
  readonly factory?: (...values: unknown[]) => unknown;
  /** For each `@Property` and property type, in source order: its decorator expression, such as `Property('a', 1)`. */
  readonly properties?: readonly unknown[];
}

export type ParameterDescription =
  | { readonly kind: 'target' | 'context' }
  /** Not a service, and has a default value: it gets `undefined`. */
  | { readonly kind: 'omitted' }
  | {
      readonly kind: 'service';
      readonly name: string;
      readonly service: ServiceName;
      readonly optional?: boolean;
      readonly collection?: Collection;
    };

export interface MemberDescription {
  /** The decorator's exported name, such as `ServiceDependency`. */
  readonly decorator: string;
  /** As in the source, with `#` if private. */
  readonly name: string;
  /** The decorator's options as written. */
  readonly options?: object;
  /** The first argument of `@Dependency`. */
  readonly source?: unknown;
  /** For a field. */
  readonly set?: Setter;
  /** For a field that has an initialiser, which then stands in for what is absent. */
  readonly get?: (self: object) => unknown;
  /** The name of `pidClass` in the source, which survives minifying. */
  readonly pid?: string;
  /** For a method. */
  readonly call?: Caller;
  readonly callbacks?: Callbacks;
  /** Read from the member's type; left out if the options have `service`. */
  readonly service?: ServiceName;
  /** The field is declared with `?`, or its type includes `undefined`. */
  readonly optional?: boolean;
  readonly collection?: Collection;
  readonly schema?: StandardSchema;
  /** Secret keys that the schema does not mark. */
  readonly secret?: readonly string[];
  /** A `@Start` method declared to return `Properties`, or an `@Init` method declared to return `DependencySettings`. */
  readonly usesResult?: boolean;
}
