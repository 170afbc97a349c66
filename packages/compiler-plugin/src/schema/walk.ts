// Turns a configuration type into a JSON Schema.

import { evaluate, isFullyKnown, literalOfType } from '../detect/constants.js';
import { symbolNamedBy } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import { Mistake } from '../diagnostics/mistake.js';
import { configurationNotObject, invalidTag, lostTag } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { typeArgumentsOf } from '../services/ids.js';
import { refuseStrayTags, tagsOf, tagsOn } from './comments.js';
import { withDefault } from './defaults.js';
import { type JsonSchema, typesOf } from './json-schema.js';
import { taggedAliasesIn } from './mentions.js';
import type { Place } from './place.js';
import { refuseNonJson, refuseTooDeep, requirePlainObject } from './refusals.js';
import { applyTags, commonTags, isConstraint, isEnforced, isSecret, type Tag } from './tags.js';
import { discriminated, enumOf, findDiscriminant, unionOf } from './unions.js';
import { ANY_KEY, type Branch, type Key, WrittenTypes } from './written-types.js';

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

/** The type that a key is declared with, also in the object that a `typeof` names. */
function typeNodeOf(scope: Scope, declaration: ts.Declaration): ts.Node | undefined {
  if (!ts.isPropertyAssignment(declaration) && !ts.isShorthandPropertyAssignment(declaration))
    return (declaration as ts.PropertySignature).type;
  const value = ts.isPropertyAssignment(declaration) ? declaration.initializer : declaration.name;
  if (ts.isAssertionExpression(value) && !ts.isConstTypeReference(value.type)) return value.type;
  if (isFullyKnown(evaluate(value))) return value;
  return (symbolNamedBy(scope, value)?.valueDeclaration as ts.VariableDeclaration | undefined)?.type;
}

interface WrittenPlace extends Place {
  /** How the type here is written, as far as that is known. */
  readonly written?: readonly Branch[];
  /** The names of the tags on the key that holds it. */
  readonly keyTags?: readonly string[];
}

export class SchemaWalker {
  readonly definitions: Record<string, JsonSchema> = {};
  readonly #open = new Set<string>();
  readonly #recursive = new Map<string, string>();
  readonly #numbers = new Map<object, number>();
  readonly #checker: ts.TypeChecker;
  readonly #written: WrittenTypes;

  constructor(private readonly scope: Scope) {
    this.#checker = scope.checker;
    this.#written = new WrittenTypes(scope);
  }

  /** `node` is how the type is written. */
  walkWritten(type: ts.Type, node: ts.Node | undefined, place: WrittenPlace): JsonSchema {
    const written = this.#written.of(node, ts.findAncestor(place.at, ts.isClassLike));
    // On the field or parameter that takes a configuration, the tag is about all of it.
    const secret = node ? tagsOn(node.parent).filter(isSecret) : [];
    return applyTags(this.walk(type, { ...place, written }), secret, place);
  }

  walk(type: ts.Type, place: WrittenPlace): JsonSchema {
    const secret = (place.written ?? []).flatMap(({ tags }) => tags.filter(isSecret));
    const whole = this.#aliasTags(type, place);
    const written = place.written?.map((branch) => ({
      ...branch,
      tags: branch.tags.filter((tag) => commonTags([[tag], whole]).length === 0),
    }));
    return applyTags(this.#union(type, { ...place, written }), [...whole, ...secret], place);
  }

  #fitting(type: ts.Type, { written = [] }: WrittenPlace): Branch[] {
    return written.filter((branch) => this.#written.fits(branch, type));
  }

  /** Those that are about every value but `null`. */
  #aliasTags(type: ts.Type, { written = [] }: WrittenPlace): Tag[] {
    if (written.every(({ tags }) => tags.length === 0)) return [];
    const members = membersOf(type)
      .map(unbranded)
      .filter(({ flags }) => !(flags & ts.TypeFlags.Null));
    const present = written.filter(
      (branch) => branch.computed || members.some((member) => this.#written.fits(branch, member)),
    );
    return commonTags((present.length > 0 ? present : written).map(({ tags }) => tags));
  }

  #union(type: ts.Type, place: WrittenPlace): JsonSchema {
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
      return rivals.map((member) => {
        const fitting = this.#fitting(member, place);
        const written = fitting.length > 0 ? fitting : place.written?.filter(({ computed }) => computed);
        const schema = this.#structure(member, { ...place, ambiguous, written });
        return applyTags(schema, commonTags(fitting.map(({ tags }) => tags)).filter(isConstraint), place, false);
      });
    };
    return unionOf([
      ...members
        .filter((member) => !objects.includes(member) && !lists.includes(member))
        .map((member) => this.#taggedScalar(member, place)),
      ...among(lists),
      ...(discriminant ? [discriminated(discriminant, among(objects))] : among(objects)),
    ]);
  }

  #isList(type: ts.Type): boolean {
    return this.#checker.isArrayType(type) || this.#checker.isTupleType(type);
  }

  /** To the checker, `Port | 0` is a `number`. */
  #taggedScalar(type: ts.Type, place: WrittenPlace): JsonSchema {
    const plain = this.#scalar(type, place);
    if (plain.enum || type.flags & ts.TypeFlags.Null) return plain;
    const fitting = this.#fitting(type, place);
    if (!fitting.some((branch) => this.#written.primitivesOf(branch).includes(type))) this.#refuseLostTags(type, place);
    if (!fitting.some(({ tags }) => tags.some(isConstraint))) return plain;
    const anyOf = fitting.flatMap((branch) => {
      const narrower = this.#written
        .primitivesOf(branch)
        .map(unbranded)
        .filter((own) => this.#checker.isTypeAssignableTo(own, type));
      return (narrower.length > 0 ? narrower : [type]).map((own) =>
        applyTags(this.#scalar(own, place), branch.tags.filter(isConstraint), place, false),
      );
    });
    return anyOf.length === 1 ? (anyOf[0] as JsonSchema) : { ...plain, anyOf };
  }

  #refuseLostTags(type: ts.Type, { written = [], keyTags = [], path, at }: WrittenPlace): void {
    for (const syntax of written.flatMap(({ computed }) => computed ?? [])) {
      for (const alias of taggedAliasesIn(this.scope, syntax)) {
        const lost = tagsOf(alias).find((tag) => isEnforced(tag) && !keyTags.includes(tag.name));
        if (lost && membersOf(this.#checker.getDeclaredTypeOfSymbol(alias)).map(unbranded).includes(type))
          throw new Mistake(at, lostTag(lost.name, alias.name, path));
      }
    }
  }

  #scalar(type: ts.Type, place: WrittenPlace): JsonSchema {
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
  #structure(type: ts.Type, place: WrittenPlace): JsonSchema {
    const reference = (name: string): JsonSchema => ({
      type: this.#isList(type) ? 'array' : 'object',
      $ref: `#/$defs/${name}`,
    });
    const identity = this.#identityOf(type, place);
    if (this.#open.has(identity)) return reference(this.#nameFor(type, identity));
    if (this.#open.size > MAX_DEPTH) refuseTooDeep(place);
    this.#open.add(identity);
    const schema = this.#isList(type) ? this.#list(type, place) : this.#object(type, place);
    this.#open.delete(identity);
    const name = this.#recursive.get(identity);
    if (name) this.definitions[name] = schema;
    return schema;
  }

  /** To the checker, `Tree<Port>` is `Tree<number>`. */
  #identityOf(type: ts.Type, { written = [] }: WrittenPlace): string {
    const numberOf = (each: object): number | undefined =>
      this.#numbers.get(each) ?? this.#numbers.set(each, this.#numbers.size).get(each);
    const typeArguments = written
      .flatMap(({ parts }) => parts)
      .flatMap(({ bindings }) => [...bindings.values()])
      .map(({ source }) => (source ? taggedAliasesIn(this.scope, source).map(numberOf).sort().join() : ''));
    return [numberOf(type), ...(typeArguments.some(Boolean) ? new Set(typeArguments) : [])].join(' ');
  }

  #inside(place: WrittenPlace, key: Key, path: string): WrittenPlace {
    return { ...place, path: place.path + path, written: this.#written.member(place.written ?? [], key) };
  }

  #nameFor(type: ts.Type, identity: string): string {
    const known = this.#recursive.get(identity);
    if (known) return known;
    const base = (type.aliasSymbol ?? type.getSymbol())?.name.replace(/^_+|\W/g, '') || 'type';
    const name = Object.hasOwn(this.definitions, base) ? `${base}-${this.#recursive.size}` : base;
    this.#recursive.set(identity, name);
    this.definitions[name] = {};
    return name;
  }

  #list(type: ts.Type, place: WrittenPlace): JsonSchema {
    const isTuple = this.#checker.isTupleType(type);
    const elements = typeArgumentsOf(this.#checker, type).map((element, index) =>
      this.walk(
        element,
        isTuple ? this.#inside(place, String(index), `[${index}]`) : this.#inside(place, ANY_KEY, '[]'),
      ),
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

  #object(type: ts.Type, place: WrittenPlace): JsonSchema {
    requirePlainObject(this.scope, type, place);
    for (const each of type.isIntersection() ? type.types : [type])
      each.getSymbol()?.declarations?.forEach(refuseStrayTags);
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
    const schema: JsonSchema = {
      type: 'object',
      ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
      ...(required.length > 0 && { required }),
      ...this.#record(type, place),
    };
    return applyTags(schema, tagsOf(type.aliasSymbol ?? type.getSymbol()), place);
  }

  /** What an index signature says. Its keys may be branded, or follow a template. */
  #record(type: ts.Type, place: WrittenPlace): JsonSchema {
    const indexes = this.#checker
      .getIndexInfosOfType(type)
      .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbolLike));
    if (indexes.length === 0) return {};
    const inside = this.#inside(place, ANY_KEY, '.*');
    const valuesOf = ({ type: values, declaration }: ts.IndexInfo): JsonSchema =>
      this.walk(values, { ...inside, written: this.#orDeclared(inside.written, declaration ? [declaration] : []) });
    const templates = indexes.filter(({ keyType }) => keyType.flags & ts.TypeFlags.TemplateLiteral);
    const forAll = indexes.find(({ keyType }) => keyType.flags & ts.TypeFlags.String);
    const anyOf = (forAll ? [forAll] : indexes.filter((index) => !templates.includes(index))).map(valuesOf);
    const patterns = templates.map((index) => [patternOf(index.keyType as ts.TemplateLiteralType), valuesOf(index)]);
    const keys = this.#written.keys(place.written ?? []).map(({ tags }) => tags);
    if (keys.flat().some(isSecret)) {
      const fix = 'Use a list of objects, with the secret as a value.';
      throw new Mistake(
        place.at,
        invalidTag('secret', `the keys of ${place.path}`, 'has no effect: only values are masked', fix),
      );
    }
    const names = applyTags({ type: 'string' }, commonTags(keys).filter(isConstraint), place, false);
    return {
      ...(anyOf.length > 0 && { additionalProperties: anyOf.length > 1 ? { anyOf } : anyOf[0] }),
      ...(patterns.length > 0 && { patternProperties: Object.fromEntries(patterns) }),
      ...(Object.keys(names).length > 1 && type.getProperties().length === 0 && { propertyNames: names }),
    };
  }

  /** Where the syntax could not be followed this far, a member's own declaration still tells. */
  #orDeclared(written: readonly Branch[] = [], declarations: readonly ts.Declaration[] = []): readonly Branch[] {
    if (written.some(({ parts }) => parts.length > 0)) return written;
    const declared = declarations.flatMap((declaration) => this.#written.of(typeNodeOf(this.scope, declaration)));
    const isComplete = declared.length > 0 && declared.every(({ computed }) => !computed);
    return isComplete
      ? [...declared, ...written.map((branch) => ({ tags: branch.tags, parts: [] }))]
      : [...declared, ...written];
  }

  #property(property: ts.Symbol, mayBeAbsent: boolean, parent: WrittenPlace): JsonSchema {
    // A mapped type that renames its keys does not pass on their declarations.
    const [origin = property] = property.declarations?.length ? [] : this.#checker.getRootSymbols(property);
    const declaration = origin.declarations?.find((each) => !each.getSourceFile().isDeclarationFile);
    const at = (declaration && ts.getNameOfDeclaration(declaration)) ?? parent.at;
    const own = origin === property ? tagsOf(property) : tagsOf(origin).filter(isSecret);
    const inside = this.#inside(parent, origin.name, `.${property.name}`);
    const keyTags = [...(parent.keyTags ?? []).filter((name) => name === 'secret'), ...own.map(({ name }) => name)];
    const place = { ...inside, at, keyTags, written: this.#orDeclared(inside.written, origin.declarations) };
    const type = this.#checker.getTypeOfSymbol(property);
    const description = ts.displayPartsToString(property.getDocumentationComment(this.#checker));
    const shape = this.walk(type, place);
    const schema = withDefault(
      applyTags({ ...(description && { description }), ...shape }, own, place),
      [...this.#aliasTags(type, place), ...own],
      place,
      this.definitions,
    );
    const fillsItself =
      schema.type === 'object' && schema.properties && !schema.required && !schema.allOf && !schema.minProperties;
    return fillsItself && !mayBeAbsent && !place.ambiguous ? { default: {}, ...schema } : schema;
  }
}

/** `written` is the type's syntax, if it has any. */
export function schemaOf(scope: Scope, type: ts.Type, at: ts.Node, written?: ts.TypeNode): JsonSchema {
  const walker = new SchemaWalker(scope);
  const name = (type.aliasSymbol ?? type.getSymbol())?.name;
  const schema = walker.walkWritten(
    type,
    written ?? type.aliasSymbol?.declarations?.find(ts.isTypeAliasDeclaration)?.type,
    { path: name && !name.startsWith('__') ? name : 'configuration', at },
  );
  if (typesOf(schema).some((each) => each !== 'object')) {
    throw new Mistake(at, configurationNotObject(scope.checker.typeToString(type)));
  }
  const $defs = walker.definitions;
  return { type: 'object', ...schema, ...(Object.keys($defs).length > 0 && { $defs }) };
}
