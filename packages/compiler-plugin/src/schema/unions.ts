// Validators fill in defaults, and name the key at fault, only when they know which member of a union applies.
// So members are chosen with if/then wherever that is possible, and anyOf is the last resort.
import type ts from 'typescript';
import { literalOfType } from '../detect/constants.js';
import { type Json, type JsonSchema, type JsonType, typesOf } from './json-schema.js';

export interface Discriminant {
  readonly key: string;
  /** For each member of the union, the values that select it. */
  readonly values: readonly (readonly Json[])[];
}

function literalsOf(checker: ts.TypeChecker, object: ts.Type, key: string): Json[] | undefined {
  const property = object.getProperty(key);
  const type = property && checker.getTypeOfSymbol(property).getNonNullableType();
  const literals = type && (type.isUnion() ? type.types : [type]).map((each) => literalOfType(checker, each));
  return literals?.every((literal) => literal !== undefined) ? literals : undefined;
}

export function findDiscriminant(checker: ts.TypeChecker, objects: readonly ts.Type[]): Discriminant | undefined {
  for (const { name: key } of objects[0]?.getProperties() ?? []) {
    const values = objects.map((object) => literalsOf(checker, object, key));
    if (values.every((each) => each !== undefined) && new Set(values.flat()).size === values.flat().length) {
      return { key, values };
    }
  }
  return undefined;
}

const jsonTypeOf = (value: Json): JsonType => (value === null ? 'null' : (typeof value as JsonType));

const oneOrMany = (types: readonly JsonType[]): JsonSchema['type'] => {
  const distinct = [...new Set(types)];
  return distinct.length === 1 ? distinct[0] : distinct;
};

export const enumOf = (values: readonly Json[]): JsonSchema => ({
  type: oneOrMany(values.map(jsonTypeOf)),
  enum: values,
});

export function discriminated({ key, values }: Discriminant, members: readonly JsonSchema[]): JsonSchema {
  // The member whose key is optional, or has a default, is also the one for a value without that key.
  const fallback = members.findIndex((member) => member.properties && !member.required?.includes(key));
  const branches = members.map((member, index) => {
    const condition = {
      properties: { [key]: { enum: values[index] } },
      ...(index !== fallback && { required: [key] }),
    };
    return conditional(condition, member);
  });
  return {
    type: 'object',
    properties: { [key]: enumOf(values.flat()) },
    ...(fallback < 0 && { required: [key] }),
    allOf: branches,
  };
}

// biome-ignore lint/suspicious/noThenProperty: the keyword of JSON Schema
const conditional = (condition: JsonSchema, schema: JsonSchema): JsonSchema => ({ if: condition, then: schema });

/** Several schemas of one JSON type as one. */
function alternatives(type: JsonType, schemas: readonly JsonSchema[]): JsonSchema {
  const [only] = schemas;
  if (only && schemas.length === 1) return only;
  if (schemas.every((schema) => schema.enum)) {
    const values = schemas.flatMap((schema) => schema.enum ?? []);
    return type === 'boolean' ? { type } : enumOf(values);
  }
  return { type, anyOf: schemas };
}

/** Each of `members` must have one `type`. */
export function unionOf(members: readonly JsonSchema[]): JsonSchema {
  const types = [...new Set(members.flatMap(typesOf))];
  const groups = types.map((type) =>
    alternatives(
      type,
      members.filter((member) => member.type === type),
    ),
  );
  const [only] = groups;
  if (only && groups.length === 1) return only;
  if (groups.every((group) => group.enum || group.type === 'null') && groups.some((group) => group.enum)) {
    return enumOf(groups.flatMap((group) => group.enum ?? [null]));
  }
  // Most keywords apply to one type only, and can stand side by side.
  const isGeneral = (group: JsonSchema): boolean =>
    ['enum', 'anyOf', 'allOf', '$ref'].some((keyword) => keyword in group);
  // Text that is none of the literals may yet be a number or a boolean, and the runtime converts it if an error says so.
  const convertible = groups.filter(({ type }) => type === 'number' || type === 'integer' || type === 'boolean');
  const orConverted = (group: JsonSchema): JsonSchema =>
    group.type === 'string' && convertible.length > 0 ? { anyOf: [group, ...convertible] } : group;
  const guarded = groups.filter(isGeneral).map((group) => conditional({ type: group.type }, orConverted(group)));
  return Object.assign(
    {},
    ...groups.filter((group) => !isGeneral(group)),
    { type: types },
    guarded.length > 0 && { allOf: guarded },
  );
}
