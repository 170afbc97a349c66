// What analysis finds out. The emitter turns it into descriptors, and the manifest into JSON.
import type ts from 'typescript';
import type { Attributes } from '../detect/attributes.js';
import type { Annotation } from '../detect/decorators.js';
import type { MethodSchemas } from '../remote/methods.js';
import type { JsonSchema } from '../schema/json-schema.js';
import type { ServiceKey } from '../services/keys.js';

export type Collection = 'array' | 'set' | 'map';

export const CALLBACKS = ['added', 'changed', 'removed', 'swap', 'updated'] as const;

/** The name of the method behind each callback. */
export type Callbacks = Partial<Record<(typeof CALLBACKS)[number], string>>;

export interface FileModel {
  readonly classes: ReadonlyMap<ts.Node, ClassModel>;
  readonly calls: ReadonlyMap<ts.Node, CallModel>;
}

export interface ExportingCall {
  readonly kind: 'export';
  /** For each key of its first argument. */
  readonly methods: readonly MethodSchemas[];
  readonly isList: boolean;
}

export type CallModel =
  | ExportingCall
  | { readonly kind: 'service'; readonly service: ServiceKey }
  | { readonly kind: 'configuration'; readonly schema: JsonSchema };

export interface ClassModel {
  readonly node: ts.ClassLikeDeclaration;
  readonly name: string;
  readonly component?: ComponentModel;
  readonly members: readonly MemberModel[];
  /** The decorators that the descriptor replaces. */
  readonly erased: ReadonlySet<ts.Node>;
}

interface Decorated {
  readonly annotation: Annotation;
  readonly options?: ts.Expression;
  readonly attributes: Attributes;
}

/** What the handler of a class decorator adds. */
export interface ComponentFacts {
  readonly provides?: readonly ServiceKey[];
  readonly target?: ServiceKey;
  readonly targetField?: string;
  readonly callbacks?: Callbacks;
  readonly schema?: JsonSchema;
  readonly parameters: readonly ParameterModel[];
}

export interface ComponentModel extends Decorated, ComponentFacts {
  readonly factoryMethod?: string;
  readonly pidPrefix?: string;
  readonly properties: readonly Annotation[];
  /** If it is exported: for each service that it provides. */
  readonly methods?: readonly MethodSchemas[];
}

export interface ServiceUse {
  readonly service?: ServiceKey;
  readonly optional?: boolean;
  readonly collection?: Collection;
}

export interface ServiceParameter extends ServiceUse {
  readonly kind: 'service';
  readonly name: string;
  readonly node: ts.Node;
  readonly service: ServiceKey;
}

export type ParameterModel = { readonly kind: 'target' | 'context' | 'omitted' } | ServiceParameter;

/** What the handler of a member decorator adds. */
export interface MemberFacts extends ServiceUse {
  readonly source?: ts.Expression;
  readonly callbacks?: Callbacks;
  readonly schema?: JsonSchema;
  readonly usesResult?: boolean;
  /** The field's, unless it is only a placeholder. */
  readonly initialiser?: ts.Expression;
  /** The name of `pidClass`, if that is known. */
  readonly pid?: string;
}

export type MemberKind = 'field' | 'method';

export interface MemberModel extends Decorated, MemberFacts {
  readonly name: string;
  readonly kind: MemberKind;
}
