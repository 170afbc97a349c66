// Reads as much of JSON Schema as a form needs. The server decides what is valid.
export interface Schema {
  readonly type?: string | readonly string[];
  readonly title?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly writeOnly?: boolean;
  readonly deprecated?: boolean;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema | readonly Schema[];
  readonly prefixItems?: readonly Schema[];
  /** Set by `flatten`. */
  readonly nullable?: boolean;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly $ref?: string;
  readonly allOf?: readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly if?: Schema;
  readonly then?: Schema;
}

export type Values = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const own = <T>(object: Readonly<Record<string, T>> | undefined, key: string): T | undefined =>
  isObject(object) && Object.hasOwn(object, key) ? object[key] : undefined;

export const choicesOf = (schema: Schema): readonly unknown[] | undefined =>
  schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);

export const typeOf = (value: unknown): string =>
  Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;

/** One schema that asks for what all of them do. */
export function combine(schemas: readonly object[]): Schema {
  const moved = (schema: object, index: number): Schema =>
    JSON.parse(JSON.stringify(schema), (key, value) =>
      key === '$ref' && typeof value === 'string' ? `#/allOf/${index}${value.slice(1)}` : value,
    );
  return { allOf: schemas.map(moved) };
}

function holds(condition: Schema, value: unknown): boolean {
  if (condition.type) return [condition.type].flat().includes(typeOf(value));
  return Object.entries(condition.properties ?? {}).every(([key, member]) => {
    const given = isObject(value) ? own(value, key) : undefined;
    return given === undefined ? !condition.required?.includes(key) : choicesOf(member)?.includes(given);
  });
}

/** What a union comes to for this value: its one real member, a list of choices, or the member that a key selects. */
function narrow(union: readonly Schema[], value: unknown): Schema[] {
  const members = union.filter(({ type }) => type !== 'null');
  if (members.length === 1) return members;
  if (members.every(choicesOf)) return [{ enum: union.flatMap((member) => choicesOf(member) ?? [null]) }];
  const choicesAt = (member: Schema, key: string) => choicesOf(own(member.properties, key) ?? {});
  const selects = (key: string): boolean => {
    const all = members.flatMap((member) => choicesAt(member, key) ?? []);
    return members.every((member) => choicesAt(member, key)) && new Set(all).size === all.length;
  };
  const key = Object.keys(members[0]?.properties ?? {}).find(selects);
  if (key === undefined) return [];
  const choices = members.flatMap((member) => choicesAt(member, key) ?? []);
  const chosen = members.filter((member) => isObject(value) && choicesAt(member, key)?.includes(own(value, key)));
  return [{ type: 'object', required: [key], properties: { [key]: { enum: choices } } }, ...chosen.slice(0, 1)];
}

/** Follows references and combinations, to the one plain schema that applies to this value. */
export function flatten(schema: Schema, value: unknown, root: Schema): Schema {
  const lookUp = (reference: string): Schema | undefined =>
    reference
      .split('/')
      .slice(1)
      .reduce<unknown>((parent, step) => own(parent as Values, step), root) as Schema | undefined;
  const follow = (member: Schema): Schema => (member.$ref && lookUp(member.$ref)) || member;
  const found = new Set([schema]);
  for (const each of found) {
    const union = each.anyOf ?? each.oneOf;
    const more = [
      follow(each),
      ...(each.allOf ?? []),
      ...(union ? narrow(union.map(follow), value) : []),
      each.if && holds(each.if, value) && each.then,
    ];
    for (const next of more) if (isObject(next)) found.add(next);
  }
  const all = [...found];
  const members = all.flatMap(({ properties }) => Object.entries(properties ?? {}));
  const properties = members.map(([key]) => [
    key,
    { allOf: members.filter(([other]) => other === key).map(([, member]) => member) },
  ]);
  // Where two say different things, the outer one wins.
  return Object.assign({}, ...all.toReversed(), {
    nullable: all.some((each) =>
      [each, ...(each.anyOf ?? each.oneOf ?? [])].some(({ type }) => [type].flat().includes('null')),
    ),
    required: all.flatMap(({ required }) => required ?? []),
    properties: properties.length > 0 ? Object.fromEntries(properties) : undefined,
  });
}
