// Questions about a JSON Schema: which keys and types it allows at a place in some values.
import { isPlainObject } from '../properties.js';
import { own } from './json.js';

export interface Node {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly default?: unknown;
  readonly properties?: Readonly<Record<string, Node>>;
  readonly additionalProperties?: Node | boolean;
  readonly patternProperties?: Readonly<Record<string, Node>>;
  readonly items?: Node | readonly Node[];
  readonly prefixItems?: readonly Node[];
  readonly additionalItems?: Node | boolean;
  readonly allOf?: readonly Node[];
  readonly anyOf?: readonly Node[];
  readonly oneOf?: readonly Node[];
  readonly if?: Node;
  readonly then?: Node;
  readonly else?: Node;
  readonly writeOnly?: boolean;
}

const literalsOf = (node: Node | undefined): readonly unknown[] | undefined =>
  node?.const === undefined ? node?.enum : [node.const];

/** False for a member of a union that a key such as `kind` rules out. */
const mayDescribe = (node: Node | undefined, value: unknown): boolean =>
  Object.entries(node?.properties ?? {}).every(([key, member]) => {
    const [given, allowed] = [own(value, key), literalsOf(member)];
    if (given === undefined || given === '' || !allowed) return true;
    return allowed.some((literal) => String(literal).toLowerCase() === String(given).trim().toLowerCase());
  });

/** Works out the answer for each object once. */
export function remembered<K extends object, V>(answer: (key: K) => V): (key: K) => V {
  const answers = new WeakMap<K, V>();
  return (key) => (answers.has(key) ? answers : answers.set(key, answer(key))).get(key) as V;
}

/** Most nodes stand alone. Each of those always gets the same list, so that answers about it can be remembered. */
const aloneIn = remembered((_root: Node) =>
  remembered((node: Node) =>
    (node.$ref ?? node.allOf ?? node.anyOf ?? node.oneOf ?? node.then ?? node.else) ? undefined : [node],
  ),
);

/** The nodes and all that they refer to or combine. With a value, only those that may describe it. */
export function variantsOf(root: Node, nodes: readonly unknown[], value?: unknown): Node[] {
  const alone = nodes.length === 1 && isPlainObject(nodes[0]) && aloneIn(root)(nodes[0]);
  if (alone) return alone;
  const found = new Set<Node>(nodes.filter(isPlainObject));
  for (const node of found) {
    const { $ref, allOf = [], anyOf = [], oneOf = [] } = node;
    const referred = $ref?.split('/').slice(1).reduce<unknown>(own, root);
    const members = [...anyOf, ...oneOf];
    const possible = members.filter((member) => mayDescribe(member, value));
    const branches = [mayDescribe(node.if, value) && node.then, node.else];
    for (const variant of [referred, ...branches, ...allOf, ...(possible.length > 0 ? possible : members)])
      if (isPlainObject(variant)) found.add(variant);
  }
  return [...found];
}

export const keysOf = remembered((variants: readonly Node[]): string[] => [
  ...new Set(variants.flatMap(({ properties }) => Object.keys(properties ?? {}))),
]);

/** The schemas of a record's values. One that allows anything does not make a record. */
export const recordValuesOf = remembered((variants: readonly Node[]): Node[] =>
  variants
    .flatMap((node) => [node.additionalProperties, ...Object.values(node.patternProperties ?? {})])
    .filter((node): node is Node => isPlainObject(node) && Object.keys(node).length > 0),
);

/** The schemas of what is under a key, or at an index. */
export function childrenOf(variants: readonly Node[], step: PropertyKey): unknown[] {
  const member = variants.length === 1 && typeof step === 'string' && own(variants[0]?.properties, step);
  if (member) return [member];
  return variants.flatMap((node): unknown => {
    if (typeof step !== 'number') return own(node.properties, step) ?? recordValuesOf([node]);
    const { items, prefixItems, additionalItems } = node;
    return Array.isArray(items) ? (items[step] ?? additionalItems) : (prefixItems?.[step] ?? items);
  });
}

/**
 * The types that are allowed; none if that is not known. A boolean is `true` and `false`, an integer is a `number`, and
 * `string` is any text, as opposed to a `literal`.
 */
export const typesOf = remembered((variants: readonly Node[]): ReadonlySet<string> => {
  const typeOfLiteral = (literal: unknown): string =>
    typeof literal === 'string' ? 'literal' : typeof literal === 'number' ? 'number' : String(literal);
  const expand = (type: string): string[] =>
    type === 'boolean' ? ['true', 'false'] : [type === 'integer' ? 'number' : type];
  return new Set(
    variants.flatMap((node) => literalsOf(node)?.map(typeOfLiteral) ?? [node.type ?? []].flat().flatMap(expand)),
  );
});
