// Turns a configuration type into a JSON Schema.

import { literalOfType } from '../detect/constants.js';
import type { Scope } from '../detect/scope.js';
import { Mistake } from '../diagnostics/mistake.js';
import { configurationNotObject } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { typeArgumentsOf } from '../services/ids.js';
import { withDefault } from './defaults.js';
import { type JsonSchema, typesOf } from './json-schema.js';
import type { Place } from './place.js';
import { refuseNonJson, refuseTooDeep, requirePlainObject } from './refusals.js';
import { applyTags, type Tag, tagsOf } from './tags.js';
import { discriminated, enumOf, findDiscriminant, unionOf } from './unions.js';

const MAX_DEPTH = 40;
const ABSENT = ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Never;
const PRIMITIVE = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike;

const membersOf = (type: ts.Type): readonly ts.Type[] =>
  (type.isUnion() ? type.types : [type]).filter(({ flags }) => !(flags & ABSENT));

/** `string & { brand: 'Url' }` is a string. */
const unbranded = (type: ts.Type): ts.Type =>
  (type.isIntersection() && type.types.find(({ flags }) => flags & PRIMITIVE)) || type;

function patternOf({ texts, types }: ts.TemplateLiteralType): string {
  const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const hole = ({ flags }: ts.Type): string => (flags & ts.TypeFlags.Number ? '-?\\d+(\\.\\d+)?' : '[\\s\\S]*');
  return `^${texts.map((text, index) => literal(text) + (types[index] ? hole(types[index]) : '')).join('')}$`;
}

export class SchemaWalker {
  readonly definitions: Record<string, JsonSchema> = {};
  readonly #open = new Set<ts.Type>();
  readonly #recursive = new Map<ts.Type, string>();
  readonly #checker: ts.TypeChecker;

  constructor(private readonly scope: Scope) {
    this.#checker = scope.checker;
  }

  walk(type: ts.Type, place: Place): JsonSchema {
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return {};
    const members = membersOf(type).map(unbranded);
    if (members.length === 0) refuseNonJson(this.scope, type, place);
    const lists = members.filter((member) => this.#isList(member));
    const objects = members.filter(
      (member) => member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !lists.includes(member),
    );
    const discriminant = objects.length > 1 ? findDiscriminant(this.#checker, objects) : undefined;
    const among = (rivals: readonly ts.Type[]): JsonSchema[] => {
      const ambiguous = place.ambiguous || (rivals.length > 1 && !(rivals === objects && discriminant));
      return rivals.map((member) => this.#structure(member, { ...place, ambiguous }));
    };
    return unionOf([
      ...members
        .filter((member) => !objects.includes(member) && !lists.includes(member))
        .map((member) => this.#scalar(member, place)),
      ...among(lists),
      ...(discriminant ? [discriminated(discriminant, among(objects))] : among(objects)),
    ]);
  }

  #isList(type: ts.Type): boolean {
    return this.#checker.isArrayType(type) || this.#checker.isTupleType(type);
  }

  #scalar(type: ts.Type, place: Place): JsonSchema {
    const literal = literalOfType(this.#checker, type);
    if (literal !== undefined) return enumOf([literal]);
    if (type.flags & ts.TypeFlags.TemplateLiteral)
      return { type: 'string', pattern: patternOf(type as ts.TemplateLiteralType) };
    if (type.flags & ts.TypeFlags.StringLike) return { type: 'string' };
    if (type.flags & ts.TypeFlags.NumberLike) return { type: 'number' };
    if (type.flags & ts.TypeFlags.Null) return { type: 'null' };
    if (type.flags & ts.TypeFlags.NonPrimitive) return { type: 'object' };
    return refuseNonJson(this.scope, type, place);
  }

  /** A list or an object. One that contains itself goes into `$defs`. */
  #structure(type: ts.Type, place: Place): JsonSchema {
    const reference = (name: string): JsonSchema => ({
      type: this.#isList(type) ? 'array' : 'object',
      $ref: `#/$defs/${name}`,
    });
    if (this.#open.has(type)) return reference(this.#nameFor(type));
    if (this.#open.size > MAX_DEPTH) refuseTooDeep(place);
    this.#open.add(type);
    const schema = this.#isList(type) ? this.#list(type, place) : this.#object(type, place);
    this.#open.delete(type);
    const name = this.#recursive.get(type);
    if (name) this.definitions[name] = schema;
    return schema;
  }

  #nameFor(type: ts.Type): string {
    const known = this.#recursive.get(type);
    if (known) return known;
    const base = (type.aliasSymbol ?? type.getSymbol())?.name.replace(/^_+|\W/g, '') || 'type';
    const name = Object.hasOwn(this.definitions, base) ? `${base}-${this.#recursive.size}` : base;
    this.#recursive.set(type, name);
    this.definitions[name] = {};
    return name;
  }

  #list(type: ts.Type, place: Place): JsonSchema {
    const isTuple = this.#checker.isTupleType(type);
    const elements = typeArgumentsOf(this.#checker, type).map((element, index) =>
      this.walk(element, { ...place, path: `${place.path}[${isTuple ? index : ''}]` }),
    );
    if (!isTuple) return { type: 'array', items: elements[0] };
    const { minLength: minItems, fixedLength } = (type as ts.TupleTypeReference).target;
    const [fixed, rest] = [elements.slice(0, fixedLength), elements.slice(fixedLength)];
    const others = rest.length > 1 ? { anyOf: rest } : rest[0];
    if (fixed.length === 0) return { type: 'array', minItems, ...(others ? { items: others } : { maxItems: 0 }) };
    return {
      type: 'array',
      items: fixed,
      minItems,
      ...(others ? { additionalItems: others } : { maxItems: fixedLength }),
    };
  }

  #object(type: ts.Type, place: Place): JsonSchema {
    requirePlainObject(this.scope, type, place);
    const properties: [string, JsonSchema][] = [];
    const required: string[] = [];
    for (const property of type.getProperties()) {
      const propertyType = this.#checker.getTypeOfSymbol(property);
      if (membersOf(propertyType).length === 0) continue;
      const mayBeAbsent =
        Boolean(property.flags & ts.SymbolFlags.Optional) ||
        (propertyType.isUnion() && membersOf(propertyType).length < propertyType.types.length);
      const schema = this.#property(property, mayBeAbsent, place);
      properties.push([property.name, schema]);
      if (!mayBeAbsent && schema.default === undefined) required.push(property.name);
    }
    const values = type.getStringIndexType() ?? type.getNumberIndexType();
    const schema: JsonSchema = {
      type: 'object',
      ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
      ...(required.length > 0 && { required }),
      ...(values && { additionalProperties: this.walk(values, { ...place, path: `${place.path}.*` }) }),
    };
    return applyTags(schema, tagsOf(type.aliasSymbol ?? type.getSymbol()), place);
  }

  #property(property: ts.Symbol, mayBeAbsent: boolean, parent: Place): JsonSchema {
    const declaration = property.declarations?.find((each) => !each.getSourceFile().isDeclarationFile);
    const at = (declaration && ts.getNameOfDeclaration(declaration)) ?? parent.at;
    const place = { ...parent, path: `${parent.path}.${property.name}`, at };
    const tags = [...this.#aliasTags(property), ...tagsOf(property)];
    const description = ts.displayPartsToString(property.getDocumentationComment(this.#checker));
    const shape = this.walk(this.#checker.getTypeOfSymbol(property), place);
    const schema = withDefault(
      applyTags({ ...(description && { description }), ...shape }, tags, place),
      tags,
      place,
      this.definitions,
    );
    const fillsItself =
      schema.type === 'object' && schema.properties && !schema.required && !schema.allOf && !schema.minProperties;
    return fillsItself && !mayBeAbsent && !place.ambiguous ? { default: {}, ...schema } : schema;
  }

  /** The checker forgets `type Port = number`, so its tags are found through the syntax. */
  #aliasTags({ declarations }: ts.Symbol): Tag[] {
    const written = declarations?.find(ts.isPropertySignature)?.type;
    const symbol = written && ts.isTypeReferenceNode(written) && this.#checker.getSymbolAtLocation(written.typeName);
    const alias = symbol && this.scope.resolveAlias(symbol);
    return alias && alias.flags & ts.SymbolFlags.TypeAlias && !this.scope.isStandard(alias) ? tagsOf(alias) : [];
  }
}

export function schemaOf(scope: Scope, type: ts.Type, at: ts.Node): JsonSchema {
  const walker = new SchemaWalker(scope);
  const name = (type.aliasSymbol ?? type.getSymbol())?.name;
  const schema = walker.walk(type, { path: name && !name.startsWith('__') ? name : 'configuration', at });
  if (typesOf(schema).some((each) => each !== 'object')) {
    throw new Mistake(at, configurationNotObject(scope.checker.typeToString(type)));
  }
  const $defs = walker.definitions;
  return { type: 'object', ...schema, ...(Object.keys($defs).length > 0 && { $defs }) };
}
