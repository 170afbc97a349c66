// mortise.manifest.json. Published libraries carry this format, so a field may be added but never changed.
import type { JsonSchema } from '../schema/json-schema.js';

/** Stands for what is only known at run time. It holds the text of the expression. */
export interface RuntimeValue {
  readonly $runtime: string;
}

/** JSON in which any part may be a `RuntimeValue`. */
export type Fact = string | number | boolean | null | RuntimeValue | readonly Fact[] | { readonly [key: string]: Fact };

/** A class is told from others of its name by the file that declares it, relative to its package. */
export type ManifestService = ServiceNotes &
  ({ readonly id: string } | { readonly class: string; readonly file: string } | RuntimeValue);

export interface ServiceNotes {
  /** The package that declares the type, if that is another one. */
  readonly from?: { readonly name: string; readonly version?: string };
  readonly providedAtRuntime?: boolean;
}

export interface ManifestLocation {
  /** The source, relative to the package. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** What `mortise.manifest.json` holds. Its paths are relative. */
export interface Manifest {
  readonly version: number;
  readonly package: { readonly name: string; readonly version?: string };
  readonly components: readonly ManifestComponent[];
  /** Classes that have decorated members and are not components. */
  readonly baseClasses: readonly ManifestClass[];
  /** The modules that export components, whether decorated or made with a builder. */
  readonly modules: readonly ManifestModule[];
  /** Components made with the builder. */
  readonly builders?: readonly ManifestBuilder[];
  /** Calls of `register` and `registerFactory`. */
  readonly registrations?: readonly ManifestRegistration[];
  /** Other calls that bear on the wiring. */
  readonly calls?: readonly ManifestCall[];
  /** Types that have a `@serviceId` or `@providedAtRuntime` tag. */
  readonly types?: readonly ManifestDeclaration[];
  /** Constants that hold the key of a service or a configuration. */
  readonly keys?: readonly ManifestDeclaration[];
  /** What builds have written, relative to the manifest. The next build overwrites nothing else. */
  readonly files?: readonly string[];
}

export interface ManifestModule {
  /** The source, relative to the package. */
  readonly source: string;
  /** The JavaScript, relative to the manifest. */
  readonly output: string;
  readonly exports: readonly string[];
}

export interface ManifestClass {
  /** As `package#Name`. */
  readonly class: string;
  readonly location: ManifestLocation;
  /** Its own, and those of its base classes in this package. */
  readonly dependencies: readonly ManifestDependency[];
  /** Base classes from other packages, whose manifests list their dependencies. */
  readonly inherits: readonly string[];
}

export interface ManifestComponent extends ManifestClass {
  readonly name: string | RuntimeValue;
  readonly decorator: string;
  /** Comes before `name` in its default pid. */
  readonly pidPrefix?: string;
  /** Where to import it from: `module` is the `source` of one of the manifest's modules. */
  readonly export?: { readonly module: string; readonly name: string };
  readonly provides: readonly ManifestService[];
  /** What an aspect wraps or an adapter adapts. */
  readonly target?: ManifestService;
  /** The declared ones that are known. */
  readonly properties: Readonly<Record<string, Fact>>;
  /** The expressions and methods that may add other properties at run time. */
  readonly runtimeProperties: readonly RuntimeValue[];
  /** It may fill in keys that its configurations leave out. */
  readonly hasDefaults?: boolean;
  /** A factory component's configuration. */
  readonly schema?: JsonSchema;
  /** The decorator's other attributes, such as `factoryPid`, `filter`, `ranking` and `propagate`. */
  readonly attributes: Readonly<Record<string, Fact>>;
}

/** Its `decorator` is the one that would make the same kind of component. */
export interface ManifestBuilder extends Omit<ManifestComponent, 'class' | 'export'> {
  /** The decorated class that it starts from. */
  readonly class?: string;
  /** The exported constant that holds it. */
  readonly constant?: string;
  /** It adds to a builder that is made elsewhere, as a handler does. */
  readonly partial?: boolean;
}

export interface ManifestRegistration {
  readonly location: ManifestLocation;
  readonly provides: readonly ManifestService[];
  readonly properties: Fact;
  /** The code keeps the registration, through which it may change the properties. */
  readonly kept: boolean;
}

export interface ManifestCall {
  /** `setProperties` is listed only where it is called from outside a decorated component. */
  readonly method: 'add' | 'config.update' | 'config.get' | 'setProperties';
  readonly pid?: Fact;
}

export interface ManifestConfigurationKey {
  readonly pid: Fact;
  readonly schema?: JsonSchema;
}

export interface ManifestDeclaration {
  /** After those of the namespaces around it. */
  readonly name: string;
  /** The JavaScript of its module, relative to the manifest. */
  readonly output: string;
  readonly id?: string;
  readonly providedAtRuntime?: boolean;
  readonly service?: ManifestService;
  readonly configuration?: ManifestConfigurationKey;
}

export interface ManifestDependency {
  readonly kind: 'service' | 'configuration' | 'resource' | 'bundle' | 'custom';
  /** The name of the parameter, field or method. */
  readonly member: string;
  readonly injection: 'parameter' | 'field' | 'method';
  readonly location: ManifestLocation;
  readonly required: boolean | RuntimeValue;
  readonly collection?: 'array' | 'set' | 'map';
  readonly service?: ManifestService;
  readonly providedAtRuntime?: boolean;
  readonly source?: RuntimeValue;
  readonly schema?: JsonSchema;
  /** The decorator's other attributes, such as `filter`, `pid`, `same` and `propagate`. */
  readonly attributes: Readonly<Record<string, Fact>>;
}
