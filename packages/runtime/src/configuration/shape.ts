// What can be learnt from a schema that also describes itself as JSON Schema, as those of mortise/ajv and zod do.
import type { StandardSchema } from '../model/keys.js';
import { isPlainObject } from '../properties.js';
import { DEEPEST, own, put, type Values } from './json.js';

interface Node {
  readonly $ref?: string;
  readonly properties?: Readonly<Record<string, Node>>;
  readonly additionalProperties?: Node | boolean;
  readonly items?: Node | readonly Node[];
  readonly additionalItems?: Node | boolean;
  readonly patternProperties?: Readonly<Record<string, Node>>;
  readonly allOf?: readonly Node[];
  readonly anyOf?: readonly Node[];
  readonly oneOf?: readonly Node[];
  readonly then?: Node;
  readonly else?: Node;
  readonly writeOnly?: boolean;
}

/** `max.size`, `max-size` and `maxSize` are spellings of one name. */
export const plainName = (key: string): string => key.replace(/[._-]/g, '').toLowerCase();

const shapes = new WeakMap<StandardSchema, Shape>();

export function shapeOf(schema: StandardSchema): Shape {
  let shape = shapes.get(schema);
  if (!shape) {
    shape = new Shape(describe(schema));
    shapes.set(schema, shape);
  }
  return shape;
}

function describe(schema: StandardSchema): Node | undefined {
  const { jsonSchema } = schema['~standard'] as { jsonSchema?: { input(options: object): Node } };
  try {
    return jsonSchema?.input({ target: 'draft-07', libraryOptions: { unrepresentable: 'any' } });
  } catch {
    return undefined; // It still validates; only its keys are not known.
  }
}

class Shape {
  /** The dotted paths of the keys that are marked `writeOnly`. */
  readonly secrets: string[] = [];

  private readonly root: Node;

  constructor(readonly json: Node | undefined) {
    this.root = json ?? {};
    this.findSecrets(this.root, '', new Map());
  }

  /** Moves dotted keys, in place, to the camel-case, nested and array members that they spell. Fails if that nests too deep. */
  arrange(values: unknown, node: Node = this.root, depth = 0): boolean {
    if (typeof values !== 'object' || values === null) return true;
    if (depth > DEEPEST) return false;
    if (!Array.isArray(values))
      for (const key of Object.keys(values)) if (key.indexOf('.') > 0) this.move(values as Values, key, node);
    for (const [key, value] of Object.entries(values)) {
      const member = typeof value === 'object' && (this.members(node).get(key) ?? this.rest(node));
      if (!member) continue;
      // `hosts.0` and `hosts.1` have been gathered in an object.
      const isList =
        isPlainObject(value) && this.isList(member) && Object.keys(value).every((index) => /^\d+$/.test(index));
      if (isList) put(values, key, Object.values(value));
      if (!this.arrange(own(values, key), member, depth + 1)) return false;
    }
    return true;
  }

  private move(values: Values, key: string, node: Node): void {
    const members = this.members(node);
    if (members.has(key)) return;
    const parts = key.split('.');
    const longest = Math.max(0, ...Array.from(members.keys(), (name) => name.length));
    for (let length = Math.min(parts.length, longest); length > 0; length--) {
      const spelt = plainName(parts.slice(0, length).join(''));
      const name = [...members.keys()].find((candidate) => plainName(candidate) === spelt);
      if (name === undefined) continue;
      const rest = parts.slice(length).join('.');
      const member = members.get(name) as Node;
      if (rest && this.members(member).size === 0 && !this.rest(member)) continue;
      if (rest && !Object.hasOwn(values, name)) put(values, name, {});
      const parent = rest ? values[name] : values;
      // What is written out in the member's own spelling wins.
      if (!isPlainObject(parent) || Object.hasOwn(parent, rest || name)) return;
      put(parent, rest || name, values[key]);
      delete values[key];
      return;
    }
  }

  /** The node and all that it refers to or combines. */
  private variants(node: Node): Node[] {
    const found = new Set([node]);
    for (const { $ref, allOf = [], anyOf = [], oneOf = [], then, else: otherwise } of found) {
      const referred = $ref
        ?.split('/')
        .slice(1)
        .reduce<unknown>((parent, step) => own(parent, step), this.root);
      for (const variant of [referred, then, otherwise, ...allOf, ...anyOf, ...oneOf])
        if (isPlainObject(variant)) found.add(variant);
    }
    return [...found];
  }

  private members(node: Node): Map<string, Node> {
    return new Map(this.variants(node).flatMap(({ properties }) => Object.entries(properties ?? {})));
  }

  private isList(node: Node): boolean {
    return this.variants(node).some(({ items }) => items);
  }

  /** The schema of a record's values or an array's items. */
  private rest(node: Node): Node | undefined {
    const candidates = this.variants(node).flatMap(
      ({ items, additionalProperties }) => items ?? additionalProperties ?? [],
    );
    return candidates.find((candidate): candidate is Node => isPlainObject(candidate));
  }

  /** A secret is known by its last name, so a schema that is used in several places is visited once for each name. */
  private findSecrets(node: Node, path: string, visited: Map<string, Set<Node>>): void {
    if (!isPlainObject(node)) return;
    const variants = this.variants(node);
    if (variants.some(({ writeOnly }) => writeOnly) && !this.secrets.includes(path)) this.secrets.push(path);
    const name = path.slice(path.lastIndexOf('.') + 1);
    const seen = visited.get(name) ?? new Set();
    visited.set(name, seen);
    for (const variant of variants.filter((candidate) => !seen.has(candidate))) {
      seen.add(variant);
      const { properties = {}, items, additionalItems, additionalProperties, patternProperties = {} } = variant;
      for (const [key, member] of Object.entries(properties))
        this.findSecrets(member, path ? `${path}.${key}` : key, visited);
      for (const rest of [items, additionalItems, additionalProperties, Object.values(patternProperties)].flat())
        this.findSecrets(rest as Node, path, visited);
    }
  }
}
