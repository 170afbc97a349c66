// Finds the members of a schema among the keys of an object, however those are spelt.
import { isSecretKey, plainName, stepsOf } from '../../src/secret-keys.js';
import { choicesOf, flatten, isObject, own, type Schema, type Values } from './schema.js';

export interface Member {
  readonly name: string;
  readonly schema: Schema;
  /** As the values spell it. */
  readonly key: string;
  readonly value: unknown;
  /** The keys such as `pool.max` that were gathered into the value. */
  readonly gathered: readonly string[];
}

export interface Context {
  readonly root: Schema;
  readonly secrets: readonly string[];
}

const spells = (key: string, name: string): boolean =>
  plainName(key) === plainName(name) && key.startsWith('.') === name.startsWith('.');

/** From `0` and `1.port`. Absent if those make no list. */
function listOf(parts: Values): unknown[] | undefined {
  const items = new Map<number, unknown>();
  for (const [key, value] of Object.entries(parts)) {
    const [, digits, rest] = /^(\d+)(?:\.(.+))?$/s.exec(key) ?? [];
    const earlier = items.get(Number(digits));
    if (digits === undefined || (earlier !== undefined && (rest === undefined || !isObject(earlier)))) return undefined;
    items.set(Number(digits), rest === undefined ? value : { ...(earlier as Values), [rest]: value });
  }
  return [...items].sort(([a], [b]) => a - b).map(([, item]) => item);
}

/** A properties file has `pool.max` where the schema has a `max` in `pool`. */
function gather(member: Member, values: Values, free: readonly string[], { root, secrets }: Context): Member {
  const parts = free.flatMap((key) => {
    const steps = stepsOf(key);
    const cut = steps.findIndex((_, i) => i > 0 && spells(steps.slice(0, i).join('.'), member.name));
    const [start, rest] = [steps.slice(0, cut).join('.'), steps.slice(cut).join('.')];
    return cut > 0 && rest && own(member.value as Values, rest) === undefined ? { key, start, rest } : [];
  });
  if (!parts[0] || isSecretKey(member.name, secrets)) return member;
  const inner = Object.fromEntries(parts.map(({ key, rest }) => [rest, values[key]]));
  const types = [flatten(member.schema, member.value, root).type].flat();
  const isAbsent = member.value === undefined;
  const object = types.includes('object') &&
    (isAbsent || isObject(member.value)) && { ...(member.value as Values), ...inner };
  const value = object || (types.includes('array') && isAbsent && listOf(inner));
  if (!value || Object.keys(inner).length < parts.length) return member;
  return { ...member, key: isAbsent ? parts[0].start : member.key, value, gathered: parts.map(({ key }) => key) };
}

export const keysOf = (members: readonly Member[]): string[] =>
  members.flatMap(({ key, gathered }) => [key, ...gathered]);

/** The schema is a flattened one. */
export function membersOf({ properties = {} }: Schema, values: Values, context: Context): Member[] {
  const free = new Set(Object.keys(values).filter((key) => !Object.hasOwn(properties, key)));
  const members = Object.entries(properties).map(([name, schema]): Member => {
    const key = Object.hasOwn(values, name) ? name : ([...free].find((each) => spells(each, name)) ?? name);
    free.delete(key);
    return { name, schema, key, value: own(values, key), gathered: [] };
  });
  // `a.b.c` belongs to `a.b` sooner than to `a`.
  for (const [index, member] of [...members.entries()].sort(([, a], [, b]) => b.name.length - a.name.length)) {
    members[index] = gather(member, values, [...free], context);
    for (const key of members[index].gathered) free.delete(key);
  }
  return members;
}

export const without = (values: Values, keys: readonly string[]): Values =>
  Object.fromEntries(Object.entries(values).filter(([key]) => !keys.includes(key)));

/** A field that two kinds of a union describe in other words is still one field. */
const shapeOf = ({ schema, value }: Member, root: Schema): string =>
  JSON.stringify({
    ...flatten(schema, value, root),
    allOf: undefined,
    title: undefined,
    description: undefined,
    default: undefined,
  });

/** The values with one member changed. If that chooses another kind of a union, the fields of the old kind go. */
export function withMember(schema: Schema, values: Values, member: Member, next: unknown, context: Context): Values {
  const { root } = context;
  const changed =
    next === undefined
      ? without(values, keysOf([member]))
      : { ...without(values, member.gathered), [member.key]: next };
  if (!choicesOf(flatten(member.schema, member.value, root))) return changed;
  const [before = [], after = []] = [values, changed].map((each) =>
    membersOf(flatten(schema, each, root), each, context),
  );
  const stays = (old: Member): boolean =>
    old.name === member.name ||
    after.some((each) => each.name === old.name && shapeOf(each, root) === shapeOf(old, root));
  return without(changed, keysOf(before.filter((old) => !stays(old))));
}
